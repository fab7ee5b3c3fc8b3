import { existsSync, realpathSync, statSync } from 'node:fs';
import { isAbsolute, relative, resolve } from 'node:path';
import { quoteForShell } from '../text/quote.ts';
import { simpleCommands, type Word } from '../text/shell-words.ts';
import type { Draft } from './draft.ts';
import type { NewHook } from './new-hook.ts';

const INTERPRETER = /^(?:(?:ba|da|z)?sh|node|tsx|bun|python[\d.]*|ruby|perl|php)$/;

const isFile = (path: string): boolean => existsSync(path) && statSync(path).isFile();

/** The path that a word spells out, if the word stands where a path would and the shell takes it literally. */
function pathIn(words: readonly Word[], at: number): string | undefined {
  const [, single, double, bare] =
    /^(?:'([^']*)'|"([^"$`\\]*)"|([^'"$`\\*?[~<>(){}=]+))$/.exec(words[at]?.text ?? '') ?? [];
  const path = single ?? double ?? bare;
  if (path === undefined || isAbsolute(path)) return undefined;
  const before = words.slice(0, at).filter(({ text }) => !/^\w+=|^-/.test(text));
  const isProgram = before.length === 0 && path.includes('/');
  const isScript = before.length === 1 && INTERPRETER.test(before[0]?.text ?? '');
  return isProgram || isScript || /^\.\.?\//.test(path) ? path : undefined;
}

/** Rewrites script paths typed in `typedIn` to count from the hook's folder. A global hook gets absolute paths. */
export function withPathsFromStart({ setup, config }: Draft, hook: NewHook, typedIn: string): string {
  const [here, top] = [realpathSync(typedIn), setup.context.cwd];
  const commands = simpleCommands(hook.command);
  const choosesFolder = hook.extras?.workspace?.toString() || commands.some(([program]) => program?.text === 'cd');
  if ((setup.repository && here === top) || choosesFolder) return hook.command;
  const dir = hook.extras?.dir?.toString() ?? '';
  const start = resolve(top, dir);
  const isForAll = config.scope === 'global' || config.scope === 'system';
  const respell = (path: string): string | undefined => {
    const file = resolve(here, path);
    if (!isFile(file) || dir.startsWith('~') || (dir !== '' && isFile(resolve(start, path)))) return undefined;
    const spelt = isForAll ? file : relative(start, file).replace(/^(?!\.\.\/)/, './');
    return /^[\w./@+-]+$/.test(spelt) ? spelt : quoteForShell(spelt);
  };
  return commands
    .flatMap((words) => words.map((word, at) => ({ ...word, path: pathIn(words, at) })))
    .reduceRight((command, { text, index, path }) => {
      const spelt = path && respell(path);
      return spelt ? command.slice(0, index) + spelt + command.slice(index + text.length) : command;
    }, hook.command);
}

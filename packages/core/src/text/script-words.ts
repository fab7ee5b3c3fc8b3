import { isAbsolute } from 'node:path';
import { quoteForShell } from './quote.ts';
import { simpleCommands, type Word } from './shell-words.ts';

const INTERPRETER = /^(?:\S*\/)?(?:\.|source|(?:ba|da|k|z|fi)?sh|node|tsx|bun|deno|uv|python[\d.]*|ruby|perl|php|lua)$/;
/** Words that can stand before a program or its script: assignments, options, shell syntax and wrappers. */
const PREFIX = /^\w+=|^-|^(?:if|then|elif|else|do|while|[!{]|exec|command|time|nice|env|npx|run)$/;

/** A word of a command that spells out a relative path. */
export interface PathWord extends Word {
  readonly path: string;
  /** The file is run, as the program or as an interpreter's script. Otherwise it is an argument that starts with `./` or `../`. */
  readonly isScript: boolean;
}

function pathWordsIn(words: readonly Word[]): PathWord[] {
  return words.flatMap((word, at) => {
    const [, single, double, bare] = /^(?:'([^']*)'|"([^"$`\\]*)"|([^'"$`\\*?[~<>(){}=]+))$/.exec(word.text) ?? [];
    const path = single ?? double ?? bare;
    if (path === undefined || isAbsolute(path) || PREFIX.test(path)) return [];
    const before = words.slice(0, at).filter(({ text }) => !PREFIX.test(text));
    const isProgram = before.length === 0 && path.includes('/');
    const isScript = isProgram || (before.length > 0 && before.every(({ text }) => INTERPRETER.test(text)));
    return isScript || /^\.\.?\//.test(path) ? { ...word, path, isScript } : [];
  });
}

/** Replaces the relative paths for which `respell` gives another. What follows a `cd` is left as it is. */
export function replacePaths(command: string, respell: (word: PathWord) => string | undefined): string {
  const commands = simpleCommands(command);
  const cd = commands.findIndex((words) => words.some(({ text }) => /^\(*(cd|pushd)$/.test(text)));
  return (cd < 0 ? commands : commands.slice(0, cd)).flatMap(pathWordsIn).reduceRight((text, word) => {
    const path = respell(word);
    if (path === undefined) return text;
    const quoted = /^[\w./@+-]+$/.test(path) ? path : quoteForShell(path);
    return text.slice(0, word.index) + quoted + text.slice(word.index + word.text.length);
  }, command);
}

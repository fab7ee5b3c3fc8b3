import { existsSync } from 'node:fs';
import { delimiter, resolve } from 'node:path';
import { ConfigError } from '@hookline/config';
import { type WrittenLine, writtenLines } from '@hookline/config/internal';
import type { GitContext } from '@hookline/git';
import type { ConfigEntry } from '@hookline/model';
import { hookNameOf, splitKey, teamName } from '@hookline/model/internal';
import { keyOf } from '../setup/entries.ts';
import type { Mistake } from './mistake.ts';

/** A written line, with the set that its file belongs to. */
type LineWithEntry = WrittenLine & { readonly entry: ConfigEntry };

const SHELL_START = /^(?:cd|do|done|echo|else|esac|eval|exec|exit|export|false|fi|set|then|true)$/;

/** `a ; b` may be two commands, or a command and a remark. It is two if `b` reads like a command. */
function readsLikeCommand({ cwd, env }: GitContext, text: string, command: string): boolean {
  const [program = ''] = text.trim().split(/\s/);
  if (SHELL_START.test(program) || command.startsWith(`${program} `)) return true;
  if (/^[\w.~-]*\/|^\w+=|^[[{}]|&&|\|\|| --?[a-z]|\$/.test(text.trim())) return true;
  const folders = [...(env.PATH ?? '').split(delimiter), 'node_modules/.bin'];
  return /^[a-z][\w.+-]*$/.test(program) && folders.some((folder) => existsSync(resolve(cwd, folder, program)));
}

function isCutShort(context: GitContext, { entry, value, comment }: WrittenLine, isCommand: boolean): boolean {
  if (comment === '') return false;
  const kept = entry.value ?? '';
  if (keyOf(entry) === 'types') return kept === '' && comment.startsWith('#!');
  const leavesQuoteOpen = kept.replace(/\\.|'[^']*'|"(?:[^"\\]|\\.)*"/gs, '').includes("'");
  if (isCommand && leavesQuoteOpen) return true;
  if (comment === ';') return false;
  const startsInsideWord = /[^\s"]$/.test(value);
  if (comment.startsWith('#')) return startsInsideWord && (comment !== '#' || kept.endsWith('$'));
  return startsInsideWord || (isCommand && readsLikeCommand(context, comment.slice(1), kept));
}

/** Quotes around one argument, as in `sh -c "a && b"`. Git takes them for its own, so the shell sees several words. */
function losesQuotes({ entry, value }: WrittenLine): boolean {
  if (/^echo /.test(entry.value ?? '')) return false;
  const bare = value.trim().replace(/\\./gs, '_');
  return [...bare.matchAll(/"[^"]*"|'[^']*'/g)].some(
    ({ 0: quoted, index }) => /^"[^\s;#'].*\s/.test(quoted) && /[\s=]/.test(bare.charAt(index - 1)),
  );
}

function mistakeIn(context: GitContext, line: LineWithEntry): Mistake[] {
  const { entry, number, value, comment } = line;
  const subject = hookNameOf(entry);
  const key = keyOf(entry) ?? '';
  const isCommand = key === 'command' || (splitKey(entry.key).name === undefined && /^\d+:/.test(entry.value ?? ''));
  if (subject === undefined || !(isCommand || ['env', 'files', 'types'].includes(key))) return [];
  const name = entry.set ? `${entry.set.name}/${subject}` : subject;
  const about = entry.scope === 'team' ? teamName(name) : name;
  const place = `${entry.key} in ${entry.origin}, line ${number}`;
  const quote = (text: string): string => `\`${splitKey(entry.key).variable} = "${text}"\``;
  if (isCutShort(context, line, isCommand)) {
    const left = entry.value ? `reads only \`${entry.value}\`` : 'reads an empty value';
    const message = `an unquoted ${comment.charAt(0)} starts a comment, so Git ${left} for ${place}`;
    const whole = `${entry.value}${entry.value ? /\s*$/.exec(value)?.[0] : ''}${comment}`.replace(/["\\]/g, '\\$&');
    const hint = `write ${quote(whole)}; if the rest is a remark, put \` # \` before it`;
    return [{ code: 'value-misread', message, hint, about }];
  }
  if (!isCommand || !losesQuotes(line)) return [];
  const message = `Git takes the double quotes away, so the shell gets \`${entry.value}\` for ${place}`;
  return [{ code: 'value-misread', message, hint: 'use single quotes, or write each double quote as \\"', about }];
}

async function linesAround(context: GitContext, entry: ConfigEntry): Promise<LineWithEntry[]> {
  try {
    const lines = await writtenLines(context, entry);
    return lines.map((line) => ({ ...line, entry: { ...line.entry, set: entry.set } }));
  } catch (error) {
    // The config came from a pipe, which cannot be read twice.
    if (error instanceof ConfigError) return [];
    throw error;
  }
}

/** Values that Git's quoting and comments change, in the files of these entries. */
export async function quotingMistakes(context: GitContext, entries: readonly ConfigEntry[]): Promise<Mistake[]> {
  const inFiles = entries.filter((entry) => entry.origin !== 'command line' && hookNameOf(entry) !== undefined);
  const oneForEachFile = new Map(inFiles.map((entry) => [entry.origin, entry])).values();
  const lines = await Promise.all([...oneForEachFile].map((entry) => linesAround(context, entry)));
  return lines.flat().flatMap((line) => mistakeIn(context, line));
}

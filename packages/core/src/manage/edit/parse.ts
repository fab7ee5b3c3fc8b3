import { similar } from '@hookline/model';
import { isOneTypoApart, teamName } from '@hookline/model/internal';
import { HooklineError } from '../../error.ts';

/** One line of an edited list. `number` counts from 1. */
export type ListLine = { readonly number: number } & (
  | { readonly verb: 'pick' | 'disable' | 'drop'; readonly name: string }
  | { readonly verb: 'add'; readonly name: string | undefined; readonly command: string }
);

// biome-ignore format: a table reads best with one row a line
const SPELLINGS: readonly [ListLine['verb'], readonly string[]][] = [
  ['pick', ['pick', 'p', 'run', 'r', 'enable']],
  ['disable', ['disable', 's', 'skip']],
  ['drop', ['drop', 'd', 'remove']],
  ['add', ['add', 'a', 'exec', 'x']],
];

/** A mistake in one line of a list. */
export const lineError = (number: number, problem: string, hint: string | undefined): HooklineError =>
  new HooklineError('bad-list', `line ${number}: ${problem}`, hint);

const isNearMiss = (word: string, spelling: string): boolean =>
  word.length >= 3 && spelling.length >= 3 && isOneTypoApart(word, spelling);

function readVerb(typed: string, number: number): ListLine['verb'] {
  const word = typed.toLowerCase();
  const exact = SPELLINGS.find(([, spellings]) => spellings.includes(word));
  // What follows `add` is run, and a stray command such as `rexec host` is one letter from a verb.
  const guesses = SPELLINGS.filter(([verb, all]) =>
    (verb === 'add' ? [verb] : all).some((one) => isNearMiss(word, one)),
  );
  const [verb] = exact ?? (guesses.length === 1 ? guesses[0] : undefined) ?? [];
  if (verb) return verb;
  throw lineError(
    number,
    `'${typed}' is not a verb`,
    'start the line with pick, disable or drop, or with add for a new command',
  );
}

/** The first word, or a string in double quotes, and what follows it. */
function firstWord(text: string, number: number): [string, string] {
  const [, word = '', rest = ''] = /^("(?:\\.|[^"\\])*"|\S*)\s*(.*)$/s.exec(text) ?? [];
  if (!word.startsWith('"')) return [word, rest];
  try {
    return [String(JSON.parse(word)), rest];
  } catch {
    throw lineError(number, `cannot read the name ${word}`, 'close its quotes, and write \\\\ for a backslash');
  }
}

function readName(text: string, number: number, known: readonly string[]): string {
  const [word, rest] = firstWord(text, number);
  const unquoted = text.replace(/(^|\s+)#.*$/s, '');
  if (unquoted === '') throw lineError(number, 'the name of the hook is missing', 'put it after the verb');
  const name = [unquoted, word, teamName(word)].find((candidate) => known.includes(candidate));
  if (name === undefined) {
    const near = similar(word, known);
    const hint = `${near === undefined ? '' : `did you mean '${near}'? `}A new hook is \`add <command>\``;
    throw lineError(number, `no hook of this list is named '${word}'`, hint);
  }
  if (name === unquoted || rest === '' || rest.startsWith('#')) return name;
  const hint = `to change its command, write \`add --name ${word} <command>\` in place of this line`;
  throw lineError(number, `unexpected text after the name '${word}'`, hint);
}

function readLine(text: string, number: number, known: readonly string[]): ListLine {
  const [, typed = '', rest = ''] = /^(\S+)\s*(.*)$/s.exec(text) ?? [];
  const verb = readVerb(typed, number);
  if (verb !== 'add') return { number, verb, name: readName(rest, number, known) };
  const named = /^--name(?:=|\s+|$)(.*)$/s.exec(rest)?.[1];
  const [name, command] = named === undefined ? [undefined, rest] : firstWord(named, number);
  if (command === '' || command.startsWith('#'))
    throw lineError(number, 'the command is missing', 'write `add <command>`');
  if (command.startsWith('--')) {
    const hint = 'the only flag of this line is --name; for any other, use `hookline add`';
    throw lineError(number, `'${command.split(/\s/)[0]}' is not a command`, hint);
  }
  return { number, verb, name, command };
}

/** Reads an edited list, however the editor saved it. `known` are the names of the hooks that it began with. */
export function parseList(text: string, known: readonly string[]): ListLine[] {
  const lines = text.split(/\r\n|\r|\n/).flatMap((raw, index) => {
    const line = raw.trim();
    return line === '' || line.startsWith('#') ? [] : [readLine(line, index + 1, known)];
  });
  const named = lines.filter(({ verb }) => verb !== 'add');
  for (const { name, number } of named) {
    const first = named.find((line) => line.name === name)?.number;
    if (first !== number)
      throw lineError(number, `'${name}' is in line ${first} already`, 'a hook runs once: delete one of the two');
  }
  return lines;
}

import { basename, extname } from 'node:path';
import { quoteForShell } from '@hookline/core';
import { shellWords } from '@hookline/core/internal';

const WITHOUT_ARGUMENTS = /^(pre-commit|pre-merge-commit|post-commit|pre-applypatch|post-applypatch|pre-auto-gc)$/;
const WITH_ONE_ARGUMENT = /^(commit-msg|applypatch-msg)$/;

/** Replaces each quoted or escaped character with `_`, so that only shell syntax is left. */
const syntaxOf = (command: string): string =>
  command.replace(/\\.|'[^']*'|"(?:\\.|[^"\\])*"/gs, (quoted) => '_'.repeat(quoted.length));

/** Makes a command ignore what is appended to it, by ending it with a comment. It can still use `$1` and `"$@"`. */
export const ignoringArguments = (command: string): string => `${command}${/\n|\\$/.test(command) ? '\n' : ' '}#`;

/** Prepares a command for appended arguments: drops a final `"$@"`, or else ends it with `#`. */
export function withAppendedArguments(command: string): string {
  const [, start] = /^(.*\S) +"\$@"$/.exec(command) ?? [];
  return start === undefined || /['"#]/.test(syntaxOf(start)) ? ignoringArguments(command) : start;
}

/** Shell text as the command of a hook on an event, so that it gets the event's arguments only where it asks. */
export function asCommand(text: string, event: string): string {
  const command = text.trim();
  if (WITHOUT_ARGUMENTS.test(event)) return command.replace(/ "\$@"$/, '');
  const last = WITH_ONE_ARGUMENT.test(event) ? /(?<= )("?)\$(?:[1@]|\{1\})\1$/ : /(?<= )\$@$/;
  const spelt = command.replace(last, '"$$@"');
  return withAppendedArguments(spelt) === ignoringArguments(spelt)
    ? ignoringArguments(command)
    : withAppendedArguments(spelt);
}

/** A program and its arguments as a command. An `=` needs quotes only in the first word, where it would assign. */
export const joinWords = (words: readonly string[]): string =>
  words.map((word, at) => (at > 0 && /^[\w./=:,@-]+$/.test(word) ? word : quoteForShell(word))).join(' ');

/** Shell text that puts `./` before each argument, as lefthook does under `root`. To Go, `pkg` is an import path. */
export const ADD_DOT_SLASH = 'for file; do shift; set -- "$@" "./$file"; done; ';

const STATEFUL =
  /^(if|then|else|elif|fi|for|while|until|do|done|case|esac|function|cd|pushd|popd|export|readonly|local|declare|unset|set|shopt|shift|exec|exit|return|eval|source|\.|read|trap|umask|ulimit|alias|wait|nvm|!|:)(\s|$)/;

/** Whether a line is one complete command that changes no shell state. */
function standsAlone(line: string): boolean {
  const syntax = syntaxOf(line)
    .replace(/\s#.*/, '')
    .replace(/\d?>&\d|\$\{\w+\}/g, '_');
  const program = syntax.replace(/^(\w+=\S*\s*)+/, '');
  return (
    program !== '' &&
    !STATEFUL.test(program) &&
    !/['"`\\;&(){}<]|\|\||\|$/.test(syntax) &&
    !/\$\{?[?!0$]|\$\{\w+:?=/.test(line)
  );
}

/** The lines of a script, without comments and blank lines. */
export const linesOf = (script: string): string[] =>
  script
    .split('\n')
    .map((line) => line.trim())
    .filter((line) => line !== '' && !line.startsWith('#'));

function splitAtAnd(line: string): string[] {
  const cuts = [...syntaxOf(line).matchAll(/&&/g)].map(({ index }) => index);
  return [-2, ...cuts].map((cut, at) => line.slice(cut + 2, cuts[at]).trim());
}

/** Splits the lines of an `sh -e` script into commands that can run one by one; undefined if they cannot. */
export function stepsOf(lines: readonly string[]): string[] | undefined {
  // Under -e, a failure before `&&` ends a script only in its last line.
  const steps = [...lines.slice(0, -1), ...lines.slice(-1).flatMap(splitAtAnd)];
  return steps.every(standsAlone) ? steps : undefined;
}

const LAUNCHERS =
  /^(npx|pnpx|bunx|npm|pnpm|yarn|bun|deno|node|corepack|sh|bash|python3?|uvx?|bundle|poetry|env|cross-env|exec|dlx|run|run-script|task|-.*|\w+=.*)$/;

/** A name for the hook that runs a command: that of the program or package script. */
export function nameFor(command: string): string {
  const word = basename(shellWords(command).find((candidate) => !LAUNCHERS.test(candidate)) ?? '');
  return word.slice(0, word.length - extname(word).length);
}

/** Whether a command may lock Git's index, and so cannot run in parallel. */
export const writesIndex = (command: string): boolean =>
  /\bgit (-C \S+ )?(add|update-index|rm|mv|reset|restore|checkout|stash|apply)\b|\b(lint-staged|nano-staged|pretty-quick)\b/.test(
    command,
  );

/** Strips the final `#` from a command that reads no argument; undefined for any other command. */
export function withoutArguments(command: string): string | undefined {
  const [, inner] = /^(.*) #$/.exec(command) ?? [];
  return inner === undefined || /\$\{?[\d@*#]|(^|[\s;])(shift|source|getopts|for \w+;?\s+do|\.)\s/.test(inner)
    ? undefined
    : inner;
}

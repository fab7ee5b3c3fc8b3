// Reads how a project calls a tool in its CI jobs, Makefiles and other task files, so that a hook can do the same.
import { basename, join, normalize } from 'node:path';
import { simpleCommands } from '@hookline/core/internal';
import { isBelow, type ProjectScan } from './scan.ts';

/** What may stand before a program that is run. After other words, as in `pip install mypy`, it is only named. */
const LAUNCHER =
  /^@?(-.*|(run|cmd|command|script):|\w*=.*|uvx?|poetry|pipenv|pdm|hatch|npx|run|tool|exec|go|python[\d.]*|session\.run|coverage|env|time|xargs|\$\S+)$/;
const FLAG_WITH_PATH = /^(-[ckmp]|--(cov|ignore|deselect|rootdir|package|(extend-)?exclude|config(-file)?|project))$/;

/** The variables of make and the shell that are given a list of paths, and always the same one. */
function variablesIn(tasks: string): Map<string, string | undefined> {
  const variables = new Map<string, string | undefined>();
  for (const [, name = '', text = ''] of tasks.matchAll(/^\s*(?:export )?(\w+) *[:?+]?=(.*)/gm)) {
    const [, value] = /^ *["']?(\w[\w./ -]*)["']?\s*$/.exec(text) ?? [];
    variables.set(name, variables.has(name) && variables.get(name) !== value ? undefined : value);
  }
  return variables;
}

/** Rewrites the notations of make, tox, nox and GitHub Actions as plain shell words. */
function asShell(line: string, variables: ReadonlyMap<string, string | undefined>): string {
  const isList = /["'], *["'*]|\.run\(/.test(line);
  const unwrapped = isList ? line.replace(/["',()[\]]/g, ' ') : line.replace(/^([^"'=]*=)? *"([^"]*)",?$/, '$2');
  return unwrapped
    .replace(/\$\{\{.*?\}\}/g, '$$_')
    .replace(/\{(?:pos)?args:?([^}]*)\}/g, '$1')
    .replace(/\$[({](GO|CARGO|PYTHON)[)}]/g, (_, name: string) => name.toLowerCase())
    .replace(/(?<!\S)\$[({]\w+[)}](?=[a-z])/g, '') // A folder of programs, as in `${PREFIX}mypy`.
    .replace(/\$[({](\w+)[)}]|\$(\w+)/g, (all, inBrackets, bare) => variables.get(inBrackets ?? bare) ?? all);
}

/** The arguments, quotes included, of each call of a command such as `mypy` or `cargo clippy`. */
export function taskCalls(scan: ProjectScan, command: string): string[][] {
  const [program = '', subcommand] = command.split(' ');
  const lines = scan.tasks.replaceAll('\\\n', ' ').split(/\r?\n/);
  const variables = variablesIn(scan.tasks);
  const commands = lines
    .filter((line) => line.toLowerCase().includes(program))
    .flatMap((line) => simpleCommands(asShell(line, variables)));
  return commands.flatMap((command) => {
    // `+nightly` picks Cargo's toolchain.
    const words = command.map(({ text }) => text).filter((word) => !word.startsWith('+'));
    const at = words.findLastIndex((word) => basename(word.replace(/^@/, '')) === program);
    const isLauncher = (word: string, index: number): boolean =>
      LAUNCHER.test(word) || words[index + 1] === '=' || /^--\w/.test(words[index - 1] ?? '');
    if (at < 0 || !words.slice(0, at).every(isLauncher)) return [];
    if (subcommand === undefined) return [words.slice(at + 1)];
    return words[at + 1] === subcommand ? [words.slice(at + 2)] : [];
  });
}

/** The parts of a call that match a pattern of flags. The pattern must let through nothing that the shell would expand. */
export const flagsOf = (call: readonly string[], flags: RegExp): string[] =>
  ` ${call.join(' ')} `.match(new RegExp(`(?<= )(?:${flags.source})(?= )`, 'g')) ?? [];

/** The arguments of a call that name files or folders of the project, relative to `folder`. */
export function pathsOf(scan: ProjectScan, folder: string, call: readonly string[]): string[] {
  const exists = (path: string): boolean => scan.files.some((file) => file === path || isBelow(file, path));
  return call
    .filter((word, at) => /^[\w.][\w./-]*$/.test(word) && !FLAG_WITH_PATH.test(call[at - 1] ?? ''))
    .map((word) => normalize(word).replace(/\/$/, ''))
    .filter((path) => path === '.' || exists(join(folder, path)));
}

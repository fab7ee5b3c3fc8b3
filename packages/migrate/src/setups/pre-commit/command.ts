import { basename, normalize } from 'node:path';
import { type ProjectScan, textIn } from '../../init/scan.ts';
import { asText, asTexts } from '../documents.ts';
import { NoEquivalent } from '../found-hook.ts';
import { joinWords } from '../shell.ts';
import type { PreCommitHook } from './config.ts';
import type { KnownTool } from './known-hooks.ts';
import { findProjectTool, hasDependency, packageOf } from './project-tools.ts';

/** The command of a converted hook, and what the user should know about it. */
export interface HookCommand {
  readonly text: string;
  /** Undefined if the command does not show whether it changes files. */
  readonly rewrites: boolean | undefined;
  /** It seems to write files other than those that it is given. */
  readonly generates?: boolean;
  readonly advice: readonly string[];
}

const ONLY_CHECKS = /\s(--check(-only)?|--diff|--dry-run|--no-?emit|--no-fix|--verify-no-changes)\b/i;
const REWRITES =
  /(?<!pre|suf)fix\b|fixer|\bformat|fmt\b|\b(black|isort|pyupgrade|autoflake|autopep8|yapf|goimports|prettier)\b|\s(--write|-w|--in-place)\b/;
const LINTS_OR_TESTS =
  /\b(mypy|pyright|ty|pylint|flake8|bandit|biome|yamllint|shellcheck|eslint|tsc|pytest|unittest|jest|vitest|hadolint|actionlint|gitleaks|golangci-lint|(go|cargo) (vet|test|build|check|clippy)|(npm|pnpm|yarn|bun|make)( run)? (test|type-?check))\b/;

const GENERATES =
  /(\b|_)((re|code|auto)?gen(erate)?|build|compile|export|sync|update|lock|tidy|freeze|render|make)(\b|_)/;
/** How a script in a common language gets at its arguments. */
const READS_ARGUMENTS =
  /\$\{?[1-9@*#]|\bfor \w+;?\s+do\b|argv|\bargs\b|arg_?parse|\b(click|typer|fileinput|getopts?|commander|yargs)\b/i;
/** A step of a shell command that changes no tracked file. */
const PREPARES = /^((ba|z)?sh -\w*c ')?[\s(]*((cd|source|\.|export|set|echo|exit|true|git add)(\s|'|$)|'?$)/;
const WRITES_FILE = /\s>>?\s*(?!\/dev\/)[\w./]/;
const READS_PROJECT =
  /\b(mypy|(based)?pyright|ty|pyrefly|pylint|tsc|pytest|jest|vitest|golangci-lint|(go|cargo)[ -](vet|test|build|check|clippy))\b/;

/** Whether a hook's verdict depends on files that it is not given, as a type check's does. */
export const readsProject = ({ id, keys }: PreCommitHook): boolean => READS_PROJECT.test(`${id} ${keys.entry ?? ''}`);

function stepRewrites(text: string): boolean | undefined {
  if (ONLY_CHECKS.test(text)) return false;
  // The config of Ruff or codespell may turn fixing on.
  if (REWRITES.test(text.replace(/--(output-)?format\b/g, '')) || /\b(ruff|codespell)\b/.test(text)) return true;
  return LINTS_OR_TESTS.test(text) ? false : undefined;
}

/** Whether a command changes the files that it checks. One unknown step, as in `make docs && tsc`, leaves that open. */
function rewrites(text: string): boolean | undefined {
  if (WRITES_FILE.test(text)) return undefined;
  const steps = text.split(/&&|\|\||[;\n]/).filter((step) => !PREPARES.test(step));
  const answers = steps.map(stepRewrites);
  return answers.length === 0 || answers.includes(undefined) ? undefined : answers.includes(true);
}

/** A fixer fails after a fix so that pre-commit stops the commit. hookline stages only the fixes of a hook that passes. */
const passingAfterFix = (command: string): string =>
  command
    .replace(/ --exit-non-zero-on-(fix|format)\b/g, '')
    .replace(/^((\S+ run |\S+\/)?pyupgrade)(?= |$)(?!.* --exit-zero)/, '$1 --exit-zero-even-if-changed');

/** Splits `entry` as Python's `shlex` does. No shell reads it, so `&&`, `$` and `#` are plain text. */
function splitEntry(entry: string): string[] {
  const part = /\\(.)|'([^']*)'|"((?:\\.|[^"\\])*)"/gs;
  if (/['"\\]/.test(entry.replace(part, ''))) throw new NoEquivalent('its `entry` has an unpaired quote');
  const unquote = (_: string, escaped?: string, single?: string, double = ''): string =>
    escaped ?? single ?? double.replace(/\\(["\\])/g, '$1');
  return (entry.match(new RegExp(`(?:${part.source}|\\S)+`, 'gs')) ?? []).map((word) => word.replace(part, unquote));
}

/**
 * Whether a hook's entry, or a script that it names, reads a variable that pre-commit sets. A program with a
 * subcommand `pre-push`, such as ggshield, finds the pushed commits that way.
 */
export function readsVariables(scan: ProjectScan, { keys }: PreCommitHook): boolean {
  const words = [keys.entry, keys.args]
    .flat()
    .join(' ')
    .split(/[\s;&|"']+/);
  if (words.includes('pre-push')) return true;
  const scripts = words.filter((word) => scan.tracked.has(normalize(word)) && !/\.(ya?ml|toml|md)$/.test(word));
  return [...words, ...scripts.map((file) => textIn(scan, file))].some((text) =>
    /\bPRE_COMMIT(?!_HOME|_CONFIG)/.test(text),
  );
}

/** Whether a command starts a tracked script that does not read its arguments. What that changes is no fix of them. */
function startsScriptWithoutFiles(scan: ProjectScan, words: readonly string[]): boolean {
  const isScript = (word: string, at: number): boolean => at === 0 || /\.((ba|z)?sh|py|[cm]?[jt]s|rb|pl)$/.test(word);
  const script = words.find((word, at) => isScript(word, at) && scan.tracked.has(normalize(word)));
  return script !== undefined && !READS_ARGUMENTS.test(textIn(scan, normalize(script)));
}

/** The command of a local `system` or `script` hook. */
export function localCommand(scan: ProjectScan, { id, keys }: PreCommitHook, args: readonly string[]): HookCommand {
  const [program, ...rest] = splitEntry(asText(keys.entry, '`entry`'));
  if (!program) throw new NoEquivalent('it has no `entry`');
  const isInTop = String(keys.language).endsWith('script') && !program.includes('/');
  const text = passingAfterFix(joinWords([isInTop ? `./${program}` : program, ...rest, ...args]));
  const isFixer = rewrites(text) ?? (REWRITES.test(id) || undefined);
  const words = [program, ...rest];
  const generates =
    isFixer === undefined && (GENERATES.test([id, ...words].join(' ')) || startsScriptWithoutFiles(scan, words));
  return { text, rewrites: isFixer, generates, advice: [] };
}

function revAdvice(program: string, rev: string, version: string): string[] {
  const pinned = rev.replace(/^v/, '');
  if (version === pinned || version.startsWith(`${pinned}.`)) return [];
  const own = version === '' ? 'whichever version is installed' : `the project's version (${version})`;
  return [`check the results of ${program}: ${own} now runs in place of ${rev}`];
}

/** The command of a well-known hook, started from the project's own dependencies. */
export function toolCommand(
  scan: ProjectScan,
  hook: PreCommitHook,
  tool: KnownTool,
  args: readonly string[],
): HookCommand {
  const words = [...splitEntry(asText(hook.keys.entry, '`entry`')), ...args];
  const [program = ''] = String(hook.known?.defaults.entry).split(' ');
  if (basename(words[0] ?? '') !== program) throw new NoEquivalent(`its \`entry\` does not start with ${program}`);
  const own = findProjectTool(scan, tool, program);
  if (!own) throw new NoEquivalent(`the project does not have ${tool.name} as a dependency`);
  const extras = asTexts(hook.keys.additional_dependencies, '`additional_dependencies`');
  const lacking = extras.map(packageOf).filter((name) => name !== '.' && !hasDependency(scan, tool, name));
  if (lacking.length > 0) throw new NoEquivalent(`the project does not depend on ${lacking.join(', ')}`);
  // A mirror's `rev` gives way to a version of the tool in `additional_dependencies`.
  const rev = extras.find((one) => one.startsWith(`${tool.name}@`))?.slice(tool.name.length + 1) ?? hook.rev;
  const hasRev = tool.ecosystem === 'python' || tool.ecosystem === 'node';
  const text = passingAfterFix(joinWords(words));
  const advice = [...(hasRev ? revAdvice(program, rev, own.version) : []), ...(own.missing ? [own.missing] : [])];
  return { text: own.prefix + text, rewrites: rewrites(text), advice };
}

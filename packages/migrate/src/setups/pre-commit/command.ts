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
  readonly advice: readonly string[];
}

const ONLY_CHECKS = /\s(--check(-only)?|--diff|--dry-run|--no-?emit|--no-fix|--verify-no-changes)\b/i;
const REWRITES =
  /fix\b|fixer|\bformat|fmt\b|\b(black|isort|pyupgrade|autoflake|autopep8|yapf|goimports|prettier)\b|\s(--write|-w|--in-place)\b/;
const LINTS_OR_TESTS =
  /\b(mypy|pyright|ty|pylint|flake8|bandit|codespell|biome|yamllint|shellcheck|eslint|tsc|ruff|pytest|unittest|jest|vitest|hadolint|actionlint|gitleaks|golangci-lint|(go|cargo) (vet|test|build|check|clippy)|(npm|pnpm|yarn|bun|make)( run)? (test|type-?check))\b/;

function rewrites(text: string): boolean | undefined {
  if (ONLY_CHECKS.test(text)) return false;
  // Ruff's own config may turn fixing on.
  if (REWRITES.test(text.replace(/--(output-)?format\b/g, '')) || /\bruff\b/.test(text)) return true;
  return LINTS_OR_TESTS.test(text) ? false : undefined;
}

/** Splits `entry` as Python's `shlex` does. No shell reads it, so `&&`, `$` and `#` are plain text. */
function splitEntry(entry: string): string[] {
  const part = /\\(.)|'([^']*)'|"((?:\\.|[^"\\])*)"/gs;
  if (/['"\\]/.test(entry.replace(part, ''))) throw new NoEquivalent('its `entry` has an unpaired quote');
  const unquote = (_: string, escaped?: string, single?: string, double = ''): string =>
    escaped ?? single ?? double.replace(/\\(["\\])/g, '$1');
  return (entry.match(new RegExp(`(?:${part.source}|\\S)+`, 'gs')) ?? []).map((word) => word.replace(part, unquote));
}

/** Whether a hook's entry, or a script that it names, reads a variable that pre-commit sets. */
export function readsVariables(scan: ProjectScan, { keys }: PreCommitHook): boolean {
  const words = [keys.entry, keys.args]
    .flat()
    .join(' ')
    .split(/[\s;&|"']+/);
  const scripts = words.filter((word) => scan.tracked.has(normalize(word)) && !/\.(ya?ml|toml|md)$/.test(word));
  return [...words, ...scripts.map((file) => textIn(scan, file))].some((text) =>
    /\bPRE_COMMIT(?!_HOME|_CONFIG)/.test(text),
  );
}

/** The command of a local `system` or `script` hook. */
export function localCommand({ id, keys }: PreCommitHook, args: readonly string[]): HookCommand {
  const [program, ...rest] = splitEntry(asText(keys.entry, '`entry`'));
  if (!program) throw new NoEquivalent('it has no `entry`');
  const isInTop = String(keys.language).endsWith('script') && !program.includes('/');
  const text = joinWords([isInTop ? `./${program}` : program, ...rest, ...args]);
  return { text, rewrites: rewrites(text) ?? (REWRITES.test(id) || undefined), advice: [] };
}

function versionAdvice(program: string, rev: string, version: string): string[] {
  const pinned = rev.replace(/^v/, '');
  if (version === pinned || version.startsWith(`${pinned}.`)) return [];
  const own = version === '' ? 'whichever version is installed' : `the project's ${version}`;
  return [`${program} now runs as ${own}, where \`rev\` is ${rev}: its verdicts may differ`];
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
  const text = joinWords(words);
  const advice = [...(hasRev ? versionAdvice(program, rev, own.version) : []), ...(own.missing ? [own.missing] : [])];
  return { text: own.prefix + text, rewrites: rewrites(text), advice };
}

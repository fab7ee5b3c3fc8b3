import { EVENTS, type Hook } from '@hookline/model';
import { getsFiles } from './arguments.ts';
import { hookTitle, type Mistake, type WrittenHook } from './mistake.ts';

/** A key that has an effect only on some events. */
interface LimitedKey {
  readonly key: 'view' | 'workspace' | 'split' | 'cache';
  readonly counts: (hook: Hook, event: string) => boolean;
  readonly reason: string;
  readonly hint: string;
}

const LIMITED_KEYS: readonly LimitedKey[] = [
  {
    key: 'view',
    counts: (_, event) => event === 'pre-commit' || event === 'pre-push',
    reason: 'it counts only on pre-commit and pre-push',
    hint: 'remove the key',
  },
  {
    key: 'workspace',
    counts: (_, event) => EVENTS.get(event)?.files !== undefined,
    reason: 'its event has no files to find the folders by',
    hint: 'remove the key; for one fixed folder, set `dir`',
  },
  {
    key: 'split',
    counts: getsFiles,
    reason: 'the hook is passed no files to deal out',
    hint: 'have it passed files, as with `files = *.js`, or remove the key',
  },
  {
    key: 'cache',
    counts: (_, event) => !EVENTS.get(event)?.receiving,
    reason: 'no pass is remembered on the receiving side of a push',
    hint: 'remove the key',
  },
];

/** Lines of `files` in a notation that is no glob here. Each would match only a file with that very name. */
const NOT_GLOBS: readonly (readonly [pattern: RegExp, hint: string])[] = [
  [/^'.*'$/, 'take the quotes away: Git config knows only ", and a glob needs none'],
  [/^\[[^\]]*\*.*\]$/, 'take the brackets away, and give each glob a `files` line of its own'],
  [/^\.(?:[cm]?[jt]sx?|json|s?css|md|py|go|rs|rb|sh|ya?ml)$/, 'for every file with this ending, put a * in front'],
  [/^\^|\$$|\.\*\\\./, 'it reads like a regular expression: write a glob, as in *.{js,ts}'],
  [/\([^()]*\|[^()]*\)/, 'write alternatives in braces, as in *.{js,ts}'],
  [/\*\.\{\w+\}$/, 'take the braces away: without a comma they count as part of the name'],
  [/\{[^{}]*, [^{}]*\}/, 'take out the space after the comma, which counts as part of the name'],
  [/^[^{]*\*[^{]*[\s,]['"]?\*/, 'give each glob a `files` line of its own'],
];

const warning = (message: string, hint: string): Mistake => ({ code: 'config-warning', message, hint });

/** Keys that have no effect on any of a hook's events. Another tool's event may use any key. */
function ineffectiveKeys({ onEvents }: WrittenHook): Mistake[] {
  return LIMITED_KEYS.flatMap(({ key, counts, reason, hint }) => {
    const having = onEvents.filter(({ hook }) => hook[key]);
    const [first] = having;
    if (!first || having.some(({ event, hook }) => !EVENTS.has(event) || counts(hook, event))) return [];
    return warning(`\`${key}\` has no effect on ${hookTitle(first.hook)}: ${reason}`, hint);
  });
}

function misspeltPatterns(hook: Hook): Mistake[] {
  const inFiles = hook.files.flatMap((line) => {
    const hint = line.startsWith(':') ? undefined : NOT_GLOBS.find(([pattern]) => pattern.test(line))?.[1];
    return hint ? warning(`\`files = ${line}\` will not match what it seems to, in ${hookTitle(hook)}`, hint) : [];
  });
  if (!/[*?{]|^\.\.?$/.test(hook.workspace ?? '')) return inFiles;
  const message = `\`workspace = ${hook.workspace}\` names no file, in ${hookTitle(hook)}`;
  return [...inFiles, warning(message, 'give the exact name of a file, such as package.json')];
}

/** Keys of a hook that have a valid value and still do nothing. */
export const keyMistakes = (written: WrittenHook): Mistake[] => [
  ...ineffectiveKeys(written),
  ...written.onEvents.flatMap(({ hook }) => misspeltPatterns(hook)),
];

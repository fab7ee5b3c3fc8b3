import { builtinOf } from './builtins.ts';
import { expandBraces } from './globs/braces.ts';
import { globMatcher } from './globs/match.ts';
import type { Hook } from './hook.ts';

/**
 * Narrows the files that a hook's own keys have chosen to those of its check. So with `json`, `files = src` means the
 * JSON files in `src`. A `files` line that ends in a file name, such as `*.geojson`, adds that name to the check's own.
 * A type such as `binary` switches the narrowing off, but `text`, `file` and a type with `!` do not.
 */
export function filesOfBuiltin(hook: Pick<Hook, 'builtin' | 'files' | 'types'>, paths: readonly string[]): string[] {
  const own = builtinOf(hook)?.files;
  if (!own || hook.types?.some((type) => !/^(!|text$|file$)/.test(type))) return [...paths];
  const selecting = hook.files.filter((line) => !/^(!|:[!^]|:\([^)]*exclude)/.test(line));
  const globs = [...own, ...selecting].flatMap((line) => expandBraces(line) ?? []);
  const names = globs
    .map((glob) => glob.replace(/^:\(.*?\)/, '').replace(/.*\//s, ''))
    .filter((name) => /[^*]/.test(name));
  const matchers = names.map((name) => globMatcher(name.toLowerCase()));
  return paths.filter((path) => {
    const name = path.slice(path.lastIndexOf('/') + 1).toLowerCase();
    return matchers.some((matches) => matches(name));
  });
}

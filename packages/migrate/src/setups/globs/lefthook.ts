import type { Pattern } from '@hookline/model/internal';
import { NoEquivalent } from '../found-hook.ts';
import { expandBraces, toPathspecs, within } from './pathspec.ts';

/** How a lefthook job narrows its files. Globs count from the top of the work tree, whatever the root. */
export interface Filter {
  readonly glob: readonly string[];
  readonly exclude: readonly string[];
  readonly root: string;
  /** `glob_matcher: doublestar`. In the default matcher, `*` matches slashes too. */
  readonly doublestar: boolean;
}

/** The pathspecs for a filter. lefthook ignores case in `glob`, and not in `exclude`. */
export function fromLefthook({ glob, exclude, root, doublestar }: Filter): string[] {
  const regex = exclude.find((one) => /^\^|\$$|\\\.|\(.*\|.*\)/.test(one));
  if (regex) throw new NoEquivalent(`'${regex}' is a regular expression to lefthook 1, and a glob to lefthook 2`);
  const patterns = (globs: readonly string[], ignoreCase: boolean): Pattern[] =>
    globs
      .flatMap(expandBraces)
      // Git would make sense of these, but lefthook compares them with plain paths and finds nothing.
      .filter((text) => !/^\.{0,2}\/|\/$/.test(text))
      .map((text) => ({ text: doublestar ? text : text.replaceAll('[^', '[\\^'), bySegment: doublestar, ignoreCase }));
  const selected = patterns(glob.length > 0 ? glob : ['**'], glob.length > 0).flatMap((pattern) =>
    within(root, pattern),
  );
  return toPathspecs(selected, patterns(exclude, false), root);
}

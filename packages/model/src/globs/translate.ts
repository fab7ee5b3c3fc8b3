import type { ValueType } from '../values.ts';
import { expandBraces, MAX_ALTERNATIVES } from './braces.ts';
import { formatPathspec, type Pathspec, parsePathspec } from './magic.ts';
import { simplify } from './pattern.ts';

/** A line of `files`. */
export const filePattern: ValueType<string> = {
  accepts: `a glob or a Git pathspec, whose braces give ${MAX_ALTERNATIVES} alternatives at most`,
  parse: (value) => (value !== null && expandBraces(value) ? value : undefined),
};

const isNegated = (line: string): boolean => /^!./s.test(line);
const selects = (line: string): boolean => !isNegated(line) && !parsePathspec(line).magic.includes('exclude');

// Without `glob` magic, Git's `a/**/b` does not match `a/b`. These pathspecs do.
function matchZeroFolders({ magic, pattern }: Pathspec): Pathspec[] {
  if (!/(^|\/)\*\*\//.test(pattern) || magic.includes('glob') || magic.includes('exclude')) return [];
  // A last part without a wildcard may name a folder, as a plain path does.
  const below = /\/[^*?[/]+\/?$/.test(pattern) ? [pattern.replace(/\/?$/, '/**')] : [];
  return [pattern, ...below].map((text) => {
    const plainest = simplify({ text, bySegment: true });
    return { magic: plainest.bySegment ? [...magic, 'glob'] : magic, pattern: plainest.text };
  });
}

/** The pathspecs for the braces and `**` of a line, which Git does not expand. */
function extraPathspecs(line: string): Pathspec[] {
  const { magic, pattern } = parsePathspec(line);
  if (magic.includes('literal')) return [];
  return (expandBraces(pattern) ?? []).flatMap((one) => [
    ...(one === pattern ? [] : [{ magic, pattern: one }]),
    ...matchZeroFolders({ magic, pattern: one }),
  ]);
}

function exclusions(line: string): string[] {
  const negated = line.slice(1);
  return [parsePathspec(negated), ...extraPathspecs(negated)].map(({ magic, pattern }) =>
    formatPathspec({ magic: ['exclude', ...magic], pattern }),
  );
}

/**
 * The Git pathspecs for the lines of `files`, which may have braces, `**` for no folder, and a leading `!`. A line
 * also keeps its meaning to Git, so a file that is really named `a{b,c}` or `!a` still matches.
 */
export function translateGlobs(lines: readonly string[]): string[] {
  // `!a` also matches a file named `!a`, unless all lines exclude: it would then select that file alone.
  const startsFromAll = !lines.some(selects);
  const translate = (line: string): string[] =>
    isNegated(line)
      ? [...(startsFromAll ? [] : [line]), ...exclusions(line)]
      : [line, ...extraPathspecs(line).map(formatPathspec)];
  return [...new Set(lines.flatMap(translate))];
}

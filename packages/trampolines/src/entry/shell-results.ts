import type { ShellResult } from '@hookline/core/internal';
import { SKIP_REASONS, type SkipReason } from '@hookline/model';

/**
 * The state; an exit status, a count of fixed files or a reason to skip; hundredths of a second or `-`; kind and name.
 * The runtime's `summary.sh` writes these lines. It may be that of another release, so the format must stay.
 */
const LINE = /^(\w+) (\S+) (\S+) (\w+) ([^\n]*)$/gm;

const isReason = (word: string): word is SkipReason => Object.hasOwn(SKIP_REASONS, word);

/** Parses the `<results>` argument of `hook.cjs resume`. */
export const parseShellResults = (text: string): ShellResult[] =>
  [...text.matchAll(LINE)].map(([, state, detail = '', time, kind = '', name = '']) => ({
    kind,
    name,
    outcome: state === 'failed' || state === 'skipped' ? state : 'passed',
    skipped: isReason(detail) ? detail : undefined,
    status: state === 'failed' ? Number(detail) : 0,
    fixedCount: state === 'fixed' ? Number(detail) : 0,
    milliseconds: Number(time) * 10,
  }));

import type { HookResult } from '@hookline/executor';
import { describeSet } from '@hookline/model/internal';
import type { CheckedHook, CheckOptions, CheckResult } from '../run/check-types.ts';
import { MOST_IN_DIFF } from '../run/places/check.ts';
import type { CopyResult } from '../run/places/copy.ts';
import { blocks } from '../run/results.ts';
import type { CheckMode } from '../setup/check-plan.ts';
import { counted, listOf } from '../text/lists.ts';
import { quoteForShell, shortPath, visible } from '../text/quote.ts';
import type { LogFormat } from './ci-log.ts';
import { describeExit, formatHints, formatSummary, lineOf, ranNothing, type SummaryLine } from './summary.ts';
import { describeFailure, formatDiagnostic, paint } from './wording.ts';

/** The command line of `check` or `fix`, as far as a report speaks of it. */
export type CheckRequest = Pick<CheckOptions, 'all' | 'from' | 'to' | 'paths' | 'only' | 'trust' | 'event' | 'branch'>;

const MOST_PATHS_IN_HINT = 8;
/** A CI service shows only the first few, and the log has every finding anyway. */
const MOST_ANNOTATIONS = 50;
const COMMAND_NOT_FOUND = 127;
const DIFF_COLOURS: Readonly<Record<string, number>> = { '+': 32, '-': 31, '@': 36 };

const shortId = (id: string): string => id.slice(0, 10);

/** What heads the output of a hook. */
export const sectionTitle = ({ hook, commits: [commit] = [] }: CheckedHook): string =>
  commit ? `${hook.name} on ${shortId(commit.id)}` : hook.name;

/** The changes that a `fix` hook would make, for a person to read. */
export function formatDiff({ diff = '', changed }: CheckedHook, colour: boolean): string {
  const painted = (line: string): string => {
    const code = line.startsWith('diff ') ? 1 : DIFF_COLOURS[line.charAt(0)];
    return code === undefined ? line : paint(line, code, colour);
  };
  const more = diff === '' ? 0 : changed.length - MOST_IN_DIFF;
  return diff.split('\n').map(painted).join('\n') + (more > 0 ? `... and ${counted(more, 'more file')}\n` : '');
}

/** What the line about a failure needs to know of the run. */
export interface FailureContext {
  readonly event: string;
  /** The folder from which the project's files are named. */
  readonly top: string;
  readonly colour: boolean;
  readonly log?: LogFormat;
}

/** The line below the output of a hook that failed; empty for any other. */
export function failureLine(
  { event, top, colour, log }: FailureContext,
  result: HookResult & Partial<CheckedHook & CopyResult>,
): string {
  const { hook, problem, isFixable, changed = [], commits: [commit] = [] } = result;
  if (problem === undefined && !blocks(result)) return '';
  const what = problem ?? (isFixable ? `would change ${listOf(changed)}` : 'failed');
  const where = commit ? ` on ${shortId(commit.id)} "${commit.subject}"` : '';
  const { message: failure } = describeFailure(
    event,
    { ...hook, origin: shortPath(hook.origin, top) },
    log ? visible(what + where) : what,
  );
  const message = result.whyInCopy ? `${failure}\n${result.whyInCopy}` : failure;
  if (log?.annotate && blocks(result)) {
    const inFiles = (result.findings ?? []).filter(({ path }) => path).slice(0, MOST_ANNOTATIONS);
    return inFiles.map((one) => log.annotate?.(`${one.message} (${hook.name})`, one)).join('') + log.annotate(message);
  }
  const line = formatDiagnostic(blocks(result) ? 'error' : 'warning', { message }, colour);
  return log ? log.defuse(line) : line;
}

/** Why a hook failed, for the summary. It gives the exit status only if `hookline fix` will not be enough. */
function causeOf(result: CheckedHook): string | undefined {
  const { diff, changed, fixed = [], commits = [], isFixable } = result;
  if (commits.length > 0) return counted(commits.length, 'commit');
  if (diff === undefined && !isFixable && fixed.length === 0) return undefined;
  const change = `${fixed.length > 0 ? 'changed' : 'would change'} ${counted(changed.length, 'file')}`;
  return isFixable ? change : `${describeExit(result)}, ${change}`;
}

/** The arguments that choose the same files again. */
function sameFiles({ all, from, paths = [] }: CheckRequest): string[] {
  if (all) return ['--all'];
  if (from !== undefined) return ['--from', quoteForShell(from)];
  if (paths.length > MOST_PATHS_IN_HINT) return ['<the same paths>'];
  return paths.map((path) => quoteForShell(path.startsWith('-') ? `./${path}` : path));
}

function hintOf(
  mode: CheckMode,
  request: CheckRequest,
  { event, results, fileCount, errors }: CheckResult,
): string | undefined {
  const { from, to, only = [], trust, branch } = request;
  const flags = [...(trust ? ['--trust'] : []), ...(branch ? ['--branch', quoteForShell(branch)] : [])];
  const named = (names: readonly string[]): string[] => names.flatMap((name) => ['--only', quoteForShell(name)]);
  const command = (...words: string[]): string =>
    `\`hookline ${[...words, ...flags, ...sameFiles(request)].join(' ')}\``;
  const failed = results.filter((result) => blocks(result) && result.hook.hint === undefined);
  if (results.some(({ skipped }) => skipped === 'unapproved')) {
    return 'approve with `hookline trust`, or pass --trust to run them this once, as in CI';
  }
  if (failed.some(({ status }) => status === COMMAND_NOT_FOUND)) {
    return "a command was not found; install it, or the project's dependencies, and try again";
  }
  if (event === 'pre-commit' && failed.some(({ diff, isFixable }) => diff !== undefined || isFixable)) {
    return `to make the changes, ${to === undefined ? '' : `check out ${to} and `}run ${command('fix', ...named(only))}`;
  }
  if (from !== undefined && failed.some(({ commits }) => commits?.length)) {
    return `to reword the messages, run \`git rebase -i --keep-base ${quoteForShell(from)}\``;
  }
  if (failed.length > 0) {
    const rest = [
      ...(event === 'pre-commit' ? [] : ['--event', quoteForShell(event)]),
      ...(to === undefined ? [] : ['--to', quoteForShell(to)]),
    ];
    return `to try ${failed.length > 1 ? 'them' : 'it'} again, run ${command(mode, ...named(failed.map(({ hook }) => hook.name)), ...rest)}`;
  }
  const choseNothing =
    fileCount === 0 && !results.some(blocks) && errors.length === 0 && sameFiles(request).length === 0;
  return choseNothing ? 'nothing differs from HEAD; choose files with --all, --from <ref> or paths' : undefined;
}

/** The summary that ends `check` and `fix`. */
export function formatCheckSummary(
  mode: CheckMode,
  request: CheckRequest,
  result: CheckResult,
  colour: boolean,
): string {
  const { event, status, results, fileCount = 0, commitCount } = result;
  const verdict = status !== 0 ? 'failed' : ranNothing(results) ? 'ran no hook' : mode === 'fix' ? 'done' : 'passed';
  const amount = commitCount === undefined ? counted(fileCount, 'file') : counted(commitCount, 'commit');
  const lines = results.map((one): SummaryLine => {
    const line = lineOf(event, one, causeOf(one));
    return one.hook.set ? { ...line, details: [...line.details, describeSet(one.hook.set)] } : line;
  });
  return (
    formatSummary(`${mode} ${verdict} (${event}, ${amount})`, lines, colour) +
    formatHints(results, hintOf(mode, request, result), colour)
  );
}

import type { HookResult } from '@hookline/executor';
import { isConfigured } from '@hookline/model';
import { earlierResult } from '../run/earlier.ts';
import { type RunOptions, type RunResult, runHooks } from '../run/run.ts';
import { displayProgress } from './progress.ts';
import { withSignals } from './signals.ts';
import { blocks, formatHeading, formatSummary, lineOf, ranNothing, skipHint, verdictOf } from './summary.ts';
import { askOnTerminal, type Screen, stderrScreen } from './terminal.ts';
import { describeFailure, formatDiagnostic, formatHint, SLOW_COPY } from './wording.ts';

type ReportOptions = Omit<RunOptions, 'signal' | 'onProgress' | 'confirm'>;

/** As under Git, a hook in Git's form gets a line only for what its own output cannot have said. */
function failureLine(event: string, result: HookResult, screen: Screen): string {
  const { hook, problem } = result;
  const isNamed = hook.kind === 'hookcmd' || (!isConfigured(hook) && screen.isTerminal);
  if (problem === undefined && !(isNamed && blocks(result))) return '';
  const { message } = describeFailure(event, hook, problem);
  return formatDiagnostic(hook.error === 'ignore' ? 'warning' : 'error', { message }, screen.colour);
}

function wantsSummary({ results }: RunResult, { env = process.env, fired }: ReportOptions, screen: Screen): boolean {
  if (results.length === 0) return false;
  if (env.HOOKLINE_VERBOSE === '1') return true;
  if (results.some((result) => result.hook.kind === 'hookcmd' && blocks(result))) return true;
  return screen.isTerminal && (results.some(({ fixed }) => fixed?.length) || (!fired && ranNothing(results)));
}

function lastWords(run: RunResult, options: ReportOptions, screen: Screen): string {
  const { event, results } = run;
  const script = screen.isTerminal && results.find((result) => !isConfigured(result.hook) && blocks(result));
  const hint = skipHint(event, results) ?? (script ? describeFailure(event, script.hook).hint : undefined);
  if (!wantsSummary(run, options, screen)) return formatHint(hint, screen.colour);
  const lines = results.map((result) => lineOf(event, result));
  return formatSummary(`${event} ${verdictOf(results)}`, lines, hint, screen.colour);
}

/**
 * Runs hooks as the `hookline run` command does: warnings, progress and a summary go to a screen, questions to the
 * terminal, and this process's signals to the hooks. `endedBy` is the signal that the caller should now die of.
 */
export async function runAndReport(
  event: string,
  options: Omit<RunOptions, 'signal' | 'onProgress' | 'confirm'>,
  screen: Screen = stderrScreen(),
): Promise<RunResult & { readonly endedBy: NodeJS.Signals | undefined }> {
  return withSignals(async (signal) => {
    const { onProgress, say, close } = displayProgress(event, screen, {
      holdsAll: false,
      heading: ({ kind, name }) => (kind === 'hookcmd' && !options.output ? formatHeading(name, screen.colour) : ''),
      ending: (result) =>
        signal.aborted || earlierResult(options.fired, result.hook) ? '' : failureLine(event, result, screen),
    });
    const result = await runHooks(event, {
      colour: screen.colour && !options.output,
      ...options,
      signal,
      onProgress,
      onSlowCopy: () => screen.isTerminal && say(SLOW_COPY),
      confirm: (question) => askOnTerminal(question, signal),
    }).finally(close);
    const text = signal.aborted ? '' : lastWords(result, options, screen);
    if (text !== '') screen.write(text);
    return result;
  });
}

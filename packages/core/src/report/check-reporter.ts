import { Writable } from 'node:stream';
import { runOnChosen } from '../check/check.ts';
import type { Mode } from '../check/plan.ts';
import type { CheckedHook, CheckOptions, CheckProgress, CheckResult } from '../check/types.ts';
import { failureOf, formatCheckSummary, formatDiff, titleOf } from './check-wording.ts';
import { type Log, logFor } from './ci-log.ts';
import { createLiveList } from './live-list.ts';
import { type Ended, withSignals } from './signals.ts';
import { blocks } from './summary.ts';
import { stderrScreen, writeNow } from './terminal.ts';
import { diagnosticOf, formatDiagnostic, SLOW_COPY } from './wording.ts';

interface CheckDisplay {
  readonly output: Writable;
  readonly onProgress: (progress: CheckProgress) => void;
  /** Writes lines of our own. */
  readonly say: (text: string) => void;
  readonly close: () => void;
}

/** Shows the hooks on stderr as they end: each one's output and diff in a section of the log, then why it failed. */
function displayCheck(event: string, log: Log, signal: AbortSignal): CheckDisplay {
  const screen = stderrScreen();
  const list = createLiveList(screen);
  /** Set while a section is open: the line that closes it, and what has to wait for that. */
  let below: string | undefined;
  const showList = (): void => {
    if (below === undefined && screen.columns > 0) list.show();
  };
  const say = (text: string): void => {
    list.hide();
    if (below === undefined) screen.write(log.defuse(text));
    else below += log.defuse(text);
    showList();
  };
  const open = (result: CheckedHook): void => {
    if (below !== undefined) return;
    const section = log.section(titleOf(result), blocks(result));
    list.hide();
    screen.write(section[0]);
    below = section[1];
  };
  const close = (): void => {
    list.hide();
    screen.write(below ?? '');
    below = undefined;
  };
  const finish = (result: CheckedHook): void => {
    list.remove(result.hook.name);
    if (result.diff) {
      open(result);
      screen.write(log.defuse(formatDiff(result, screen.colour)));
    }
    close();
    const message = signal.aborted ? undefined : failureOf(event, result);
    if (message === undefined) showList();
    else if (log.annotate && blocks(result)) screen.write(log.annotate(message));
    else say(formatDiagnostic(blocks(result) ? 'error' : 'warning', { message }, screen.colour));
  };
  const onProgress = (progress: CheckProgress): void => {
    if (progress.type === 'warning') say(formatDiagnostic('warning', progress.warning, screen.colour));
    else if (progress.type === 'start') {
      list.add(progress.hook.name);
      showList();
    } else (progress.type === 'output' ? open : finish)(progress.result);
  };
  const output = new Writable({
    write(lines: Buffer, _, done): void {
      writeNow(2, Buffer.from(log.defuse(lines.toString('latin1')), 'latin1'));
      done();
    },
  });
  return { output, onProgress, say, close };
}

/** Throws an error again, fit for the log in which the caller will print it. It may quote any name. */
function rethrowDefused(log: Log, error: unknown): never {
  if (!(error instanceof Error)) throw error;
  const { message, hint } = diagnosticOf(error);
  throw Object.assign(error, { message: log.defuse(message) }, hint !== undefined && { hint: log.defuse(hint) });
}

/**
 * Runs `check` or `fix` as the commands do: output, progress and the summary go to stderr, and this process's signals
 * to the hooks. `endedBy` is the signal that the caller should now die of.
 */
export function checkAndReport(
  mode: Mode,
  options: Omit<CheckOptions, 'signal' | 'onProgress' | 'output' | 'colour'>,
): Promise<Ended<CheckResult>> {
  return withSignals(async (signal) => {
    const { event = 'pre-commit', env = process.env } = options;
    const { colour, isTerminal } = stderrScreen();
    const log = logFor(env, colour);
    const { output, onProgress, say, close } = displayCheck(event, log, signal);
    const onSlowCopy = isTerminal ? (): void => say(SLOW_COPY) : undefined;
    const result = await runOnChosen(mode, { ...options, output, colour, signal, onProgress, onSlowCopy })
      .catch((error) => rethrowDefused(log, error))
      .finally(close);
    if (signal.aborted) return result;
    for (const error of result.errors) say(formatDiagnostic('error', error, colour));
    // A hint in a CI log is for someone at home, who has approved the hooks or ought to read them first.
    const request = { ...options, trust: options.trust && !env.CI };
    if (result.results.length > 0) say(formatCheckSummary(mode, request, result, colour));
    return result;
  });
}

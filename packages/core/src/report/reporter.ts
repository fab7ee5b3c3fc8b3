import type { HookResult } from '@hookline/executor';
import type { Hook } from '@hookline/model';
import { type RunOptions, type RunProgress, type RunResult, runHooks } from '../run.ts';
import { askOnTerminal, type Screen, saveTerminal, stderrScreen } from './terminal.ts';
import { describeFailure, describeHook, formatDiagnostic, visible } from './wording.ts';

/** A hook that takes longer than this is named. */
const SLOW_MS = 1000;
const CLEAR_LINE = '\r\x1b[K';

interface Reporter {
  readonly onProgress: (progress: RunProgress) => void;
  readonly close: () => void;
}

/**
 * A hook that runs alone has the terminal, so it gets one plain line. Those that overlap write nothing until they end,
 * so a line that names them can be redrawn.
 */
function createReporter(event: string, screen: Screen): Reporter {
  const timers = new Map<Hook, NodeJS.Timeout>();
  const slow = new Set<Hook>();
  let drawn = false;
  let paused = 0;
  const redraw = (): void => {
    const names = paused > 0 ? [] : [...slow].map(({ name }) => visible(name));
    const line = names.length > 0 ? `hookline: running ${names.join(', ')}`.slice(0, screen.columns - 1) : '';
    if (drawn || line) screen.write(CLEAR_LINE + line);
    drawn = line !== '';
  };
  const say = (text: string): void => {
    paused++;
    redraw();
    screen.write(text);
    paused--;
    redraw();
  };
  const announce = (hook: Hook, overlaps: boolean): void => {
    if (overlaps && screen.columns > 0) slow.add(hook);
    say(slow.has(hook) ? '' : `hookline: running ${visible(describeHook(event, hook))}\n`);
  };
  const writing = new Set<Hook>();
  const finish = ({ hook, problem }: HookResult): void => {
    clearTimeout(timers.get(hook));
    slow.delete(hook);
    if (writing.delete(hook)) paused--;
    // On a terminal the summary says it.
    const tells = problem !== undefined && (hook.error === 'ignore' || !screen.isTerminal);
    const level = hook.error === 'ignore' ? 'warning' : 'error';
    say(
      tells ? formatDiagnostic(level, { message: describeFailure(event, hook, problem).message }, screen.colour) : '',
    );
  };
  const onProgress = (progress: RunProgress): void => {
    if (progress.type === 'warning') say(formatDiagnostic('warning', progress.warning, screen.colour));
    else if (progress.type === 'finish') finish(progress.result);
    else if (progress.type === 'output') {
      writing.add(progress.hook);
      paused++;
      redraw();
    } else if (screen.isTerminal && !progress.hook.interactive) {
      timers.set(progress.hook, setTimeout(announce, SLOW_MS, progress.hook, progress.overlaps));
    }
  };
  const close = (): void => {
    for (const timer of timers.values()) clearTimeout(timer);
    slow.clear();
    redraw();
  };
  return { onProgress, close };
}

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;

/**
 * Runs hooks as the `hookline run` command does: warnings, progress and a summary go to a screen, questions to the
 * terminal, and this process's signals to the hooks. `endedBy` is the signal that the caller should now die of.
 */
export async function runAndReport(
  event: string,
  options: Omit<RunOptions, 'signal' | 'onProgress' | 'confirm'>,
  screen: Screen = stderrScreen(),
): Promise<RunResult & { readonly endedBy: NodeJS.Signals | undefined }> {
  const controller = new AbortController();
  const { signal } = controller;
  const abort = (name: NodeJS.Signals): void => controller.abort(name);
  const { onProgress, close } = createReporter(event, screen);
  const restoreTerminal = saveTerminal();
  for (const name of SIGNALS) process.on(name, abort);
  try {
    const result = await runHooks(event, {
      ...options,
      signal,
      onProgress,
      confirm: (question) => askOnTerminal(question, signal),
    });
    close();
    const failed = result.results.filter(({ status, hook }) => status !== 0 && hook.error !== 'ignore');
    for (const { hook, problem } of screen.isTerminal && !signal.aborted ? failed : []) {
      screen.write(formatDiagnostic('error', describeFailure(event, hook, problem), screen.colour));
    }
    return { ...result, endedBy: SIGNALS.find((name) => name === signal.reason) };
  } finally {
    close();
    if (signal.aborted) restoreTerminal();
    for (const name of SIGNALS) process.off(name, abort);
  }
}

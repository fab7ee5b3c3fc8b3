import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { Writable } from 'node:stream';
import { enclosingWorkTree } from '@hookline/git/internal';
import { EVENTS, isConfigured } from '@hookline/model';
import { runOnChosen } from '../run/check.ts';
import type { CheckedHook, CheckOptions, CheckProgress, CheckResult } from '../run/check-types.ts';
import { earlierResult } from '../run/earlier.ts';
import { blocks } from '../run/results.ts';
import { runHooks } from '../run/run.ts';
import type { RunOptions, RunProgress, RunResult } from '../run/run-types.ts';
import type { CheckMode } from '../setup/check-plan.ts';
import { contextOf } from '../setup/place.ts';
import { visible } from '../text/quote.ts';
import { failureLine, formatCheckSummary, formatDiff, sectionTitle } from './check-wording.ts';
import { type LogFormat, logFor } from './ci-log.ts';
import { createDisplay } from './display.ts';
import { type Ended, withSignals } from './signals.ts';
import {
  displayName,
  formatHeading,
  formatHints,
  formatSummary,
  lineOf,
  ranNothing,
  skipHint,
  verdictOf,
} from './summary.ts';
import { askOnTerminal, type Screen, stderrScreen, writeNow } from './terminal.ts';
import { describeFailure, describeHook, diagnosticOf, formatDiagnostic, SLOW_COPY } from './wording.ts';

type ReportOptions = Omit<RunOptions, 'signal' | 'onProgress' | 'confirm'>;

/** A veto of Git's housekeeping is not reported as a failure, which would make the commit before it look refused. */
const isVeto = (event: string, { fired }: ReportOptions): boolean => Boolean(fired && EVENTS.get(event)?.vetoes);

function wantsSummary({ event, results }: RunResult, options: ReportOptions, screen: Screen): boolean {
  const { env = process.env, fired } = options;
  if (results.length === 0) return false;
  if (env.HOOKLINE_VERBOSE === '1') return true;
  if (isVeto(event, options)) return false;
  if (results.some((result) => result.hook.kind === 'hookcmd' && blocks(result))) return true;
  return (
    screen.isTerminal &&
    (results.some(({ fixed, fixedCount }) => fixedCount ?? fixed?.length) || (!fired && ranNothing(results)))
  );
}

function closingText(run: RunResult, options: ReportOptions, screen: Screen): string {
  const { event, results } = run;
  const script = screen.isTerminal && results.find((result) => !isConfigured(result.hook) && blocks(result));
  const hint = skipHint(event, results) ?? (script ? describeFailure(event, script.hook).hint : undefined);
  const hints = isVeto(event, options) ? '' : formatHints(results, hint, screen.colour);
  const shown = results.filter(({ skipped }) => skipped !== 'replaced');
  if (!wantsSummary({ ...run, results: shown }, options, screen)) return hints;
  const lines = shown.map((result) => lineOf(event, result));
  return formatSummary(`${event} ${verdictOf(results)}`, lines, screen.colour) + hints;
}

/** The top of the work tree, or else the folder that the run was started in. */
function topOf(options: ReportOptions): string {
  const { cwd } = contextOf(options);
  return options.fired || existsSync(join(cwd, '.git')) ? cwd : (enclosingWorkTree({ workTree: cwd }) ?? cwd);
}

/**
 * Runs hooks as the `hookline run` command does: warnings, progress and a summary go to a screen, questions to the
 * terminal, and this process's signals to the hooks. `endedBy` is the signal that the caller should now die of.
 */
export async function runAndReport(
  event: string,
  options: ReportOptions,
  screen: Screen = stderrScreen(),
): Promise<Ended<RunResult>> {
  return withSignals(async (signal) => {
    const display = createDisplay(screen);
    const context = { event, top: topOf(options), colour: screen.colour };
    function onProgress(progress: RunProgress): void {
      if (progress.type === 'warning') display.say(formatDiagnostic('warning', progress.warning, screen.colour));
      else if (progress.type === 'start') {
        const { hook, overlaps } = progress;
        const notice =
          overlaps && screen.columns > 0 ? undefined : `hookline: running ${visible(describeHook(event, hook))}\n`;
        if (screen.isTerminal && !hook.interactive) display.start(displayName(event, hook), notice);
      } else if (progress.type === 'finish') {
        const { result } = progress;
        // As under Git, a hook in Git's form gets a line only for what its own output cannot have said.
        const isOursToName = result.hook.kind === 'hookcmd' || (!isConfigured(result.hook) && screen.isTerminal);
        const isNamed = isOursToName && !isVeto(event, options);
        const isSilent = signal.aborted || earlierResult(options.fired, result.hook) || !(isNamed || result.problem);
        display.finish(displayName(event, result.hook), isSilent ? '' : failureLine(context, result));
      } else if (!progress.isEmpty) {
        const { kind, name } = progress.hook;
        display.openSection(() => [
          kind === 'hookcmd' && !options.output ? formatHeading(name, screen.colour) : '',
          '',
        ]);
      }
    }
    const result = await runHooks(event, {
      colour: screen.colour && !options.output,
      ...options,
      signal,
      onProgress,
      onSlowCopy: () => screen.isTerminal && display.say(SLOW_COPY),
      confirm: (question) => askOnTerminal(question, signal),
    }).finally(display.close);
    const text = signal.aborted ? '' : closingText(result, options, screen);
    if (text !== '') screen.write(text);
    return result;
  });
}

/** Rethrows an error with its text defused: it may quote any name, and will be printed in the log. */
function rethrowDefused(log: LogFormat, error: unknown): never {
  if (!(error instanceof Error)) throw error;
  const { message, hint } = diagnosticOf(error);
  throw Object.assign(error, { message: log.defuse(message) }, hint !== undefined && { hint: log.defuse(hint) });
}

/**
 * Runs `check` or `fix` as the commands do: output, progress and the summary go to stderr, and this process's signals
 * to the hooks. `endedBy` is the signal that the caller should now die of.
 */
export function checkAndReport(
  mode: CheckMode,
  options: Omit<CheckOptions, 'signal' | 'onProgress' | 'output' | 'colour'>,
): Promise<Ended<CheckResult>> {
  return withSignals(async (signal) => {
    const { event = 'pre-commit', env = process.env } = options;
    const screen = stderrScreen();
    const { colour } = screen;
    const log = logFor(env, colour);
    const context = { event, top: topOf(options), colour, log };
    const display = createDisplay(screen);
    const say = (text: string): void => display.say(log.defuse(text));
    const openSection = (result: CheckedHook): void =>
      display.openSection(() => log.section(sectionTitle(result), blocks(result)));
    function finish(result: CheckedHook): void {
      if (result.diff) {
        openSection(result);
        screen.write(log.defuse(formatDiff(result, colour)));
      }
      display.finish(result.hook.name, signal.aborted ? '' : failureLine(context, result));
    }
    function onProgress(progress: CheckProgress): void {
      if (progress.type === 'warning') say(formatDiagnostic('warning', progress.warning, colour));
      else if (progress.type === 'start') display.start(progress.hook.name);
      else (progress.type === 'output' ? openSection : finish)(progress.result);
    }
    const output = new Writable({
      write(lines: Buffer, _, done): void {
        writeNow(2, Buffer.from(log.defuse(lines.toString('latin1')), 'latin1'));
        done();
      },
    });
    const onSlowCopy = screen.isTerminal ? (): void => say(SLOW_COPY) : undefined;
    const result = await runOnChosen(mode, { ...options, output, colour, signal, onProgress, onSlowCopy })
      .catch((error) => rethrowDefused(log, error))
      .finally(display.close);
    if (signal.aborted) return result;
    for (const error of result.errors) say(formatDiagnostic('error', error, colour));
    // A hint in a CI log is for someone at home, who has approved the hooks or ought to read them first.
    const request = { ...options, trust: options.trust && !env.CI };
    if (result.results.length > 0) say(formatCheckSummary(mode, request, result, colour));
    return result;
  });
}

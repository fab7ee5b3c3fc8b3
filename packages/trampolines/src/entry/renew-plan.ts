import { realpathSync } from 'node:fs';
import { dirname } from 'node:path';
import { diagnosticOf, formatDiagnostic, quoteForShell, type Screen } from '@hookline/core';
import { loadSetup, type Setup } from '@hookline/core/internal';
import { isOwnHooksPath } from '@hookline/legacy/internal';
import type { Diagnostic } from '@hookline/model';
import { compilePlan, EXECUTOR_PLAN, runtimeId, savePlan } from '@hookline/runtime/internal';
import { ENTRY } from '../bundled.ts';
import { readRecord } from '../home/record.ts';
import { recordPath } from '../home/runtime-file.ts';
import { type SyncCause, syncInstall } from '../install/sync.ts';
import { type Layout, layoutAt } from '../layout.ts';

/** How a trampoline names itself. */
export interface Caller {
  readonly home: string;
  /** Its `$0`. */
  readonly trampoline: string;
  readonly event: string;
}

function layoutOfCaller({ home, trampoline }: Caller): Layout {
  const folder = realpathSync.native(dirname(trampoline));
  const layout = layoutAt('in-place', realpathSync.native(home), folder);
  if (!isOwnHooksPath(folder)) return layout;
  return { ...layout, mode: readRecord(recordPath(layout))?.mode === 'global' ? 'global' : 'redirected' };
}

/** Keeps the caller's install in step, and gives the events that it covers. Hooks can run without, so it only warns. */
export async function syncOrWarn(
  caller: Caller,
  setup: Setup,
  cause: SyncCause,
  screen: Screen,
): Promise<readonly string[]> {
  const warn = (warning: Diagnostic): void => screen.write(formatDiagnostic('warning', warning, screen.colour));
  try {
    const layout = layoutOfCaller(caller);
    // A hooks directory that is a link to another repository's: that one's install is not for us to judge.
    const isOurs = layout.mode === 'global' || dirname(layout.home) === setup.repository?.commonDir;
    if (!isOurs) return [];
    const { events, warnings } = await syncInstall(setup, layout, cause);
    warnings.forEach(warn);
    return events;
  } catch (error) {
    const { message, hint } = diagnosticOf(error);
    warn({ message: `cannot keep the trampolines in step: ${message}`, hint });
    return [];
  }
}

/** The trampoline evaluates only what is between these marks. */
const framed = (plan: string): string => `#<plan>\n${plan}#</plan>\n`;

/** Compiles and stores the plan for where we are, and gives the text that the trampoline is to evaluate. */
export async function renewPlan(caller: Caller, runtime: string | undefined, screen: Screen): Promise<string> {
  const setup = await loadSetup();
  const plan = compilePlan(setup, realpathSync.native(dirname(caller.trampoline)));
  if (setup.repository) savePlan(realpathSync.native(caller.home), setup.repository, plan, ENTRY);
  const events = await syncOrWarn(caller, setup, 'noticed', screen);
  // The runtime that asks is that of another release. It has just been replaced, for the next call.
  if (runtime !== runtimeId()) return framed(EXECUTOR_PLAN);
  // Trampolines may have been added or removed since that runtime was read.
  return framed(`${plan}hl_covered=${quoteForShell(events.join(' '))}\n`);
}

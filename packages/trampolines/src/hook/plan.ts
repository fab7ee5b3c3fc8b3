import { realpathSync } from 'node:fs';
import { dirname } from 'node:path';
import { diagnosticOf, formatDiagnostic, quoteForShell, type Screen } from '@hookline/core';
import { loadSetup, type Setup } from '@hookline/core/internal';
import { isOwnHooksPath } from '@hookline/legacy/internal';
import type { Diagnostic } from '@hookline/model';
import { compilePlan, EXECUTOR_PLAN, runtimeId, savePlan } from '@hookline/runtime/internal';
import { ENTRY } from '../bundled.ts';
import { readRecord } from '../site/record.ts';
import { recordPath } from '../site/runtime.ts';
import { type Site, siteAt } from '../site/site.ts';
import { type Cause, keepInStep } from '../targets/upkeep.ts';

/** How a trampoline names itself. */
export interface Caller {
  readonly home: string;
  /** Its `$0`. */
  readonly trampoline: string;
  readonly event: string;
}

function siteOfCaller({ home, trampoline }: Caller): Site {
  const folder = realpathSync.native(dirname(trampoline));
  const site = siteAt('in-place', realpathSync.native(home), folder);
  if (!isOwnHooksPath(folder)) return site;
  return { ...site, mode: readRecord(recordPath(site))?.mode === 'global' ? 'global' : 'redirected' };
}

/** Keeps the caller's install in step, and gives the events that it covers. Hooks can run without, so it only warns. */
export async function tend(caller: Caller, setup: Setup, cause: Cause, screen: Screen): Promise<readonly string[]> {
  const warn = (warning: Diagnostic): void => screen.write(formatDiagnostic('warning', warning, screen.colour));
  try {
    const site = siteOfCaller(caller);
    // A hooks directory that is a link to another repository's: that one's install is not for us to judge.
    const isOurs = site.mode === 'global' || dirname(site.home) === setup.repository?.commonDir;
    if (!isOurs) return [];
    const { events, warnings } = await keepInStep(setup, site, cause);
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
  const events = await tend(caller, setup, 'noticed', screen);
  // The runtime that asks is that of another release. It has just been replaced, for the next call.
  if (runtime !== runtimeId()) return framed(EXECUTOR_PLAN);
  // Trampolines may have been added or removed since that runtime was read.
  return framed(`${plan}hl_covered=${quoteForShell(events.join(' '))}\n`);
}

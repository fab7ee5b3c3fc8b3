import { spawnSync } from 'node:child_process';
import { existsSync, realpathSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { isatty } from 'node:tty';
import { ConfigError } from '@hookline/config';
import { diagnosticOf, formatDiagnostic, quoteForShell, type Screen } from '@hookline/core';
import { loadSetup, type Setup, startCommand } from '@hookline/core/internal';
import { isOwnHooksPath } from '@hookline/legacy/internal';
import type { Diagnostic } from '@hookline/model';
import { compilePlan, EXECUTOR_PLAN, runtimeId } from '@hookline/runtime/internal';
import { ENTRY } from '../bundled.ts';
import { sourceOnPath } from '../home/entry-source.ts';
import { readRecord } from '../home/record.ts';
import { recordPath, uninstallCommand } from '../home/runtime-file.ts';
import { otherEntry, storePlan } from '../home/store-plan.ts';
import { type SyncCause, syncInstall } from '../install/sync.ts';
import { type Layout, layoutAt } from '../layout.ts';

/** The trampoline that started the entry. */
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

/** Syncs the caller's install, and returns its covered events. A failure is only a warning, since hooks can still run. */
export async function syncOrWarn(
  caller: Caller,
  setup: Setup,
  cause: SyncCause,
  screen: Screen,
): Promise<readonly string[]> {
  const warn = (warning: Diagnostic): void => screen.write(formatDiagnostic('warning', warning, screen.colour));
  try {
    const layout = layoutOfCaller(caller);
    // If the hooks directory is a symlink into another repository, leave that repository's install alone.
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

/** The runtime evaluates only the text between these markers. `hl_entry` sends its later calls to this entry. */
const framed = (plan: string): string => `#<plan>\n${plan}hl_entry=${quoteForShell(ENTRY)}\n#</plan>\n`;

/** Runs another entry with the same arguments, and returns the plan that it prints. */
function planFromEntry(entry: string): string | undefined {
  const { status, stdout } = spawnSync(process.execPath, [entry, ...process.argv.slice(2)], {
    stdio: ['ignore', 'pipe', 'inherit'],
    encoding: 'utf8',
    maxBuffer: Number.POSITIVE_INFINITY,
  });
  return status === 0 ? stdout : undefined;
}

/** If the hookline package was removed, says why hooks still run and how to uninstall. */
function warnIfPackageRemoved({ context }: Setup, layout: Layout, screen: Screen): void {
  const source = readRecord(recordPath(layout))?.source;
  if (source === undefined || (source !== '' && existsSync(resolve(context.cwd, source)))) return;
  if (sourceOnPath(context.env) || startCommand(context) !== 'hookline') return;
  const message = 'hookline is no longer installed, and its trampolines go on running the hooks';
  screen.write(
    formatDiagnostic('warning', { message, hint: `to remove them, run: ${uninstallCommand(layout)}` }, screen.colour),
  );
}

/** Stores the plan. If the install was just upgraded to another entry, returns the path of that entry instead. */
function storeUnlessUpgraded(caller: Caller, setup: Setup, plan: string, screen: Screen): string | undefined {
  try {
    const layout = layoutOfCaller(caller);
    const successor = otherEntry(layout);
    if (successor !== undefined) return successor;
    if (setup.repository) storePlan(layout, setup.repository, plan);
    if (isatty(2)) warnIfPackageRemoved(setup, layout, screen);
  } catch (error) {
    // The sync has already warned of a record that cannot be read.
    if (!(error instanceof ConfigError)) throw error;
  }
  return undefined;
}

/** Compiles and stores the plan for the current directory, and returns it for the runtime to evaluate. */
export async function renewPlan(caller: Caller, runtime: string | undefined, screen: Screen): Promise<string> {
  const setup = await loadSetup();
  const plan = compilePlan(setup, realpathSync.native(dirname(caller.trampoline)));
  const events = await syncOrWarn(caller, setup, 'noticed', screen);
  const successor = storeUnlessUpgraded(caller, setup, plan, screen);
  if (successor !== undefined) return planFromEntry(successor) ?? framed(EXECUTOR_PLAN);
  // The calling runtime is from another release, so it gets the plan that every release understands.
  if (runtime !== runtimeId()) return framed(EXECUTOR_PLAN);
  // Trampolines may have been added or removed since that runtime was read.
  return framed(`${plan}hl_covered=${quoteForShell(events.join(' '))}\n`);
}

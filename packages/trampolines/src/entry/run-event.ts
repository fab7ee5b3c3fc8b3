import { spawnSync } from 'node:child_process';
import { readFileSync, realpathSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { isatty } from 'node:tty';
import { listHooks, type RunResult, runAndReport, type Screen } from '@hookline/core';
import { loadSetup, type ShellResult } from '@hookline/core/internal';
import { isTrampoline } from '@hookline/legacy';
import { EVENTS } from '@hookline/model';
import { COVERABLE, shellFile } from '@hookline/runtime/internal';
import { addedLines } from '../hooks-directory/trampoline.ts';
import { type Caller, syncOrWarn } from './renew-plan.ts';

async function anyHookRan({ event, results }: RunResult, gitRanItsOwn: boolean): Promise<boolean> {
  if (results.some(({ outcome }) => outcome !== 'skipped')) return true;
  if (!gitRanItsOwn || event !== 'push-to-checkout') return false;
  return (await listHooks(event)).hooks.some(
    ({ kind, skipped }) => kind === 'git' && skipped !== 'disabled' && skipped !== 'event-disabled',
  );
}

/** What Git would do for an event without a hook, if there were no trampoline. */
function actAsGit(event: string, args: readonly string[], screen: Screen): number {
  if (event === 'proc-receive') {
    screen.write('error: receive.procReceiveRefs needs a proc-receive hook, and there is none\n');
    return 1;
  }
  if (event !== 'push-to-checkout') return 0;
  const script = `${shellFile('update-work-tree.sh')}\nhl_update_work_tree "$1"`;
  return spawnSync('/bin/sh', ['-c', script, 'sh', ...args], { stdio: 'inherit' }).status ?? 1;
}

/** Runs an event for a trampoline whose plan needs the executor, and gives the exit status. */
export async function runEvent(
  caller: Caller,
  gitRanItsOwn: boolean,
  args: readonly string[],
  screen: Screen,
  earlier?: readonly ShellResult[],
): Promise<number> {
  const { event } = caller;
  const folder = realpathSync.native(dirname(caller.trampoline));
  const trampoline = join(folder, basename(caller.trampoline));
  const repair = async (): Promise<unknown> => syncOrWarn(caller, await loadSetup(), 'replaced', screen);
  // We have taken the shell's place, so it will not get to lines that were added to the trampoline.
  if (addedLines(trampoline)) await repair();
  const inPlace = COVERABLE.map((name) => join(folder, name)).filter(isTrampoline);
  const hasStdin = EVENTS.has(event) ? EVENTS.get(event)?.stdin === 'whole' : !isatty(0);
  // A push that `sh` hands over needs its few lines in any case. One blocking read spares loading Node's streams.
  const readsAtOnce = earlier !== undefined && event === 'pre-push';
  const stdin = readsAtOnce ? readFileSync(0) : hasStdin ? process.stdin : undefined;
  const result = await runAndReport(
    event,
    { args, stdin, allowUnknownEvent: true, fired: { trampoline, gitRanItsOwn, earlier } },
    screen,
  );
  if (!inPlace.every(isTrampoline)) await repair();
  if (result.endedBy) process.kill(process.pid, result.endedBy);
  return result.status !== 0 || (await anyHookRan(result, gitRanItsOwn))
    ? result.status
    : actAsGit(event, args, screen);
}

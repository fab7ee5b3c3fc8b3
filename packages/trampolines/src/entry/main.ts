// The entry that trampolines call. The runtime of any release may call that of any later one, so these stay:
//
//   hook.cjs plan   <home> <trampoline> <event> <runtime id>       prints the plan, between #<plan> and #</plan>
//   hook.cjs run    <home> <trampoline> <event> new|old [<arg>...]  new: Git has run the Git-form hooks
//   hook.cjs resume <home> <trampoline> <event> new|old <results> [<arg>...]  as run, after the hooks that `sh` has run
//   hook.cjs repair <home> <trampoline> <event>
//   hook.cjs uninstall <home>
import { diagnosticOf, formatDiagnostic, stderrScreen } from '@hookline/core';
import { loadSetup } from '@hookline/core/internal';
import { removeUnusedCopies } from '@hookline/staged/internal';
import { renewPlan, syncOrWarn } from './renew-plan.ts';
import { runEvent } from './run-event.ts';
import { parseShellResults } from './shell-results.ts';
import { uninstallHome } from './uninstall.ts';

async function main([verb, home = '', trampoline = '', event = '', detail, ...args]: string[]): Promise<number> {
  const screen = stderrScreen();
  const caller = { home, trampoline, event };
  try {
    removeUnusedCopies(process.env);
    if (verb === 'run') return await runEvent(caller, detail === 'new', args, screen);
    if (verb === 'resume')
      return await runEvent(caller, detail === 'new', args.slice(1), screen, parseShellResults(args[0] ?? ''));
    if (verb === 'plan') process.stdout.write(await renewPlan(caller, detail, screen));
    else if (verb === 'uninstall') process.stdout.write(await uninstallHome(home));
    else if (verb === 'repair') await syncOrWarn(caller, await loadSetup(), 'replaced', screen);
    else
      throw Object.assign(new Error('this program is for trampolines to call'), {
        hint: 'run `hookline install` again',
      });
    return 0;
  } catch (error) {
    screen.write(formatDiagnostic('fatal', diagnosticOf(error), screen.colour));
    return 128;
  }
}

main(process.argv.slice(2)).then((status) => {
  process.exitCode = status;
});

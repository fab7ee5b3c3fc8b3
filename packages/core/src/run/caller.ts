// A hook may call a trampoline, or `hookline run`, for its own event. HOOKLINE_CALLER keeps that from starting the hook
// again. The runtime reads and writes it too, and its `nested.sh` states the format.
import { existsSync } from 'node:fs';
import { delimiter, dirname, sep } from 'node:path';
import type { Call, ExecuteOptions } from '@hookline/executor';
import { type Hook, isConfigured, type Plan } from '@hookline/model';
import { skip } from '@hookline/model/internal';
import type { Setup } from '../setup/setup.ts';

type Around = NonNullable<ExecuteOptions['around']>;

const isSetAside = ({ kind, command }: Hook): boolean => kind === 'script' && dirname(command).endsWith('.hookline');

/** Each Git puts its `GIT_EXEC_PATH` in front of `PATH`. */
const gitDepth = ({ PATH = '', GIT_EXEC_PATH }: Call['env']): number =>
  PATH.split(delimiter).filter((folder) => folder && folder === GIT_EXEC_PATH).length;

/** The folder of the trampolines if only this repository uses them, and else the folder in which hooks start. */
function callerFolder({ repository, directories, context }: Setup): string {
  const folder = directories?.active.path;
  return repository && folder?.startsWith(repository.commonDir + sep) ? folder : context.cwd;
}

/** Sets HOOKLINE_CALLER for each hook of a plan. `isFired` says that a trampoline has started the run. */
export function markingCaller(setup: Setup, { event, hooks }: Plan, isFired: boolean, around: Around): Around {
  const runsAside = hooks.some((hook) => isSetAside(hook) && !hook.skipped);
  return (hook, call, start) => {
    // With /proc the runtime finds the caller itself, so the script's environment stays as Git made it.
    if (isFired && isSetAside(hook) && existsSync('/proc/self/stat')) return around(hook, call, start);
    const [role, place] = isConfigured(hook)
      ? [runsAside ? 'hook+aside' : 'hook', callerFolder(setup)]
      : isSetAside(hook)
        ? ['script+aside', callerFolder(setup)]
        : ['script', setup.context.cwd];
    const HOOKLINE_CALLER = [role, gitDepth(call.env), event, place].join(':');
    return around(hook, { ...call, env: { ...call.env, HOOKLINE_CALLER } }, start);
  };
}

/** Skips the whole plan, with a warning, if one of its own hooks has started this process. */
export function unlessNested(plan: Plan, setup: Setup): Plan {
  const { env, cwd } = setup.context;
  const [, role, event, place] = /^(\w+)[^:]*:\d+:([^:]*):(.*)$/s.exec(env.HOOKLINE_CALLER ?? '') ?? [];
  if (event !== plan.event || (place !== cwd && place !== callerFolder(setup))) return plan;
  const warning = {
    message: `${role === 'script' ? 'the' : 'a'} ${event} ${role} calls \`hookline run ${event}\`, which runs that ${role} again`,
    hint: `take the call out of the ${role}; \`hookline install\` has Git run the hooks`,
  };
  return { ...plan, hooks: plan.hooks.map((hook) => skip(hook, 'nested')), warnings: [warning] };
}

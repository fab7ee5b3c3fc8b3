import { isAbsolute, normalize } from 'node:path';
import { EVENTS, type Hook, type Plan, viewOf } from '@hookline/model';
import { anchorPathspecs, judgesProject, keepsToOwnFiles, needsFiles } from '@hookline/model/internal';

/** Variables that a shell reserves, or does not export with the value that they are set to. */
const SHELL_VARIABLE =
  /^(hl_\w*|IFS|E?UID|PPID|GROUPS|SHELLOPTS|BASH\w*|S?RANDOM|SECONDS|EPOCH\w+|LINENO|OPTIND|FUNCNAME|DIRSTACK|PIPESTATUS|HISTCMD|SHLVL|_)(=|$)/;

/** Whether the hook gets files on this event, or runs only if some file matches. */
export const asksForFiles = (event: string, hook: Hook): boolean => needsFiles(hook) && !!EVENTS.get(event)?.files;

/** Whether a push of tags may skip the hook, although it chooses no files. Only the executor can tell. */
export const mayIgnoreTags = (event: string, hook: Hook): boolean =>
  event === 'pre-push' && hook.passArgs === false && !needsFiles(hook);

/** Whether the hook has to see its files as Git records or sends them. */
export const hasView = (event: string, hook: Hook): boolean =>
  (event === 'pre-commit' || event === 'pre-push') && viewOf(hook) !== 'worktree';

/** The folder from which `sh` names a hook's files: empty for the top, and else with a slash at its end. */
export const folderOf = ({ dir = '.' }: Hook): string => normalize(`${dir}/`).replace(/^\.\/$/, '');

function canPassFiles(event: string, hook: Hook): boolean {
  const { dir = '', files, fix } = hook;
  if (
    isAbsolute(dir) ||
    !anchorPathspecs(files, hook.dir).inside ||
    [dir, ...files].some((text) => text.includes('\n'))
  )
    return false;
  return !fix || event === 'pre-commit';
}

function isPlain(event: string, hook: Hook): boolean {
  const { timeout, command, cache, split, workspace, types = [] } = hook;
  if (timeout || command === '' || cache || split || workspace !== undefined || types.length > 0 || judgesProject(hook))
    return false;
  if (hook.builtin || keepsToOwnFiles(hook)) return false;
  if (hook.env.some((setting) => SHELL_VARIABLE.test(setting))) return false;
  if (asksForFiles(event, hook)) return !hook.alwaysRun && canPassFiles(event, hook);
  return !hasView(event, hook) || event === 'pre-commit';
}

/** Two parallel hooks become neighbours if `branch` or `skipDuring` skips the hooks between them. */
function mayOverlap({ jobs, hooks }: Plan, hook: Hook): boolean {
  const due = hooks.filter(({ skipped }) => !skipped);
  const isParallel = ({ kind, parallel }: Hook): boolean => kind === 'hookcmd' && parallel;
  const next = due
    .slice(due.indexOf(hook) + 1)
    .find((one) => isParallel(one) || one.branch.length + one.skipDuring.length === 0);
  return jobs > 1 && isParallel(hook) && next !== undefined && isParallel(next);
}

/** Whether `sh` can run a hook just as the executor would: alone, and without supervision. */
export const fitsShell = (plan: Plan, hook: Hook): boolean => isPlain(plan.event, hook) && !mayOverlap(plan, hook);

/** Whether `branch` has no wildcard but `*`. Shells differ on what `?` and `[` match outside ASCII. */
export const hasPlainBranches = ({ branch }: Hook): boolean => !branch.some((glob) => /[?[\\]/.test(glob));

/** Whether the executor has to run the event from its start. */
export const needsExecutor = ({ event, gitJobs }: Plan): boolean =>
  gitJobs > 1 || EVENTS.get(event)?.stdin === 'protocol';

import { type Call, type ExecuteOptions, type HookResult, type Parts, skippedResult } from '@hookline/executor';
import { scriptWarning } from '@hookline/legacy/internal';
import { type Diagnostic, type Hook, isConfigured, viewOf } from '@hookline/model';
import { needsFiles } from '@hookline/model/internal';
import { type FileSet, isNotesTip, type StagedView } from '@hookline/staged/internal';
import { modelOf, type Setup } from '../setup/setup.ts';
import { asSent, type EventInput, fileSetsOf, unionOf } from './files.ts';
import { type Job, runOnCommit, runOnDisk, runOnPush } from './in-view.ts';

/** What the steps around a hook need to know, and how they speak. */
export interface RunContext {
  readonly setup: Setup;
  readonly eventInput: EventInput;
  readonly warn: (warning: Diagnostic) => void;
  readonly confirm: ((question: string) => Promise<boolean | undefined>) | undefined;
  /** The folder in which Git starts hooks. */
  readonly cwd: string;
  /** Set where hooks are to see what is staged: on pre-commit. */
  readonly view: StagedView | undefined;
  readonly signal: AbortSignal | undefined;
  readonly onSlowCopy: (() => void) | undefined;
}

type Start = (call: Call | Parts) => Promise<HookResult>;

async function runScript(
  { setup, eventInput: { event }, warn, confirm }: RunContext,
  hook: Hook,
  call: Call,
  start: Start,
): Promise<HookResult> {
  const policy = modelOf(setup).settings.runHookDir;
  if (policy === 'warn') warn(scriptWarning(event));
  if (policy === 'interactive') {
    const answer = await confirm?.(`Run the ${event} script ${hook.command}?`);
    if (answer === undefined) {
      const message = `skipping ${hook.command}: hook.runHookDir is interactive, and there is no terminal to ask on`;
      warn({ message, hint: 'set hook.runHookDir to yes or no' });
    }
    if (!answer) return skippedResult(hook, 'declined');
  }
  return start(call);
}

/** Whether a pushed tip has anything for a hook to judge. */
function isDue(hook: Hook, { files, tip }: FileSet): boolean {
  if (viewOf(hook) === 'tree' && tip && isNotesTip(tip)) return false;
  return files.length > 0 || !needsFiles(hook);
}

async function runConfigured(context: RunContext, hook: Hook, { env }: Call, start: Start): Promise<HookResult> {
  const {
    setup: { repository },
    eventInput,
    cwd,
    view,
    signal,
    onSlowCopy,
  } = context;
  const { event, args, stdinFile, allFiles } = eventInput;
  const isPush = event === 'pre-push' && !allFiles && viewOf(hook) !== 'worktree';
  const seesStaged = view !== undefined && (viewOf(hook) === 'files' || hook.fix);
  const sets = needsFiles(hook) || isPush || seesStaged ? await fileSetsOf(repository, hook, eventInput) : undefined;
  const files = sets && unionOf(sets);
  if (files?.length === 0 && needsFiles(hook)) return skippedResult(hook, 'no-files');
  const job: Job = { hook, event, args, stdinFile, env, files, cwd, repository, start, signal, onSlowCopy };
  if (repository && view) return runOnCommit({ ...job, repository }, view);
  if (!repository || !sets || !isPush) return runOnDisk(job);
  const due = sets.filter((set) => isDue(hook, set));
  return runOnPush({ ...job, repository: asSent(repository) }, due, sets.length);
}

/** What happens around each hook: its files, its view, the cache, and the policy for the script. */
export const aroundHooks =
  (context: RunContext): NonNullable<ExecuteOptions['around']> =>
  (hook, call, start) => {
    if (isConfigured(hook)) return runConfigured(context, hook, call, start);
    const run = (): Promise<HookResult> => runScript(context, hook, call, start);
    return context.view ? context.view.withWorkTree(run) : run();
  };

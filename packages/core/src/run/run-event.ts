import { type Call, type Execution, execute, type HookResult } from '@hookline/executor';
import { type Diagnostic, EVENTS, type Hook, isConfigured, type Plan } from '@hookline/model';
import { forgetWorkTree, openStagedView, reuseAnswers, type StagedView } from '@hookline/staged/internal';
import type { Setup } from '../setup/setup.ts';
import { markingCaller } from './caller.ts';
import { earlierResult } from './earlier.ts';
import { eventFiles, withoutReplacements } from './files/event.ts';
import { listDueHooks } from './files/selector.ts';
import { type EventContext, type EventPlace, pipelineSteps } from './pipeline.ts';
import { type BuiltinScope, withBuiltins } from './places/builtin.ts';
import { commitPlace } from './places/commit.ts';
import { pushPlace } from './places/push.ts';
import { inWorkTree } from './places/work-tree.ts';
import { blocks } from './results.ts';
import type { RunOptions } from './run-types.ts';
import { runScript } from './script.ts';

/** An event that is ready to run. `cwd` and `env` are those that Git gives its hooks. */
interface EventRun extends Pick<Call, 'cwd' | 'env'> {
  readonly setup: Setup;
  readonly plan: Plan;
  readonly stdinFile: string | undefined;
  readonly warn: (warning: Diagnostic) => void;
}

/** Whether the event's one hook has a dialogue with Git on stdin and stdout. */
export const talksToGit = (event: string, { fired }: RunOptions): boolean =>
  fired !== undefined && EVENTS.get(event)?.stdin === 'protocol';

function placeFor(event: string, context: EventContext, view: StagedView | undefined): EventPlace {
  if (view) return commitPlace(context, view);
  return event === 'pre-push' ? pushPlace(context) : { run: inWorkTree };
}

/** A built-in judges what is staged where a commit follows. It fixes only on pre-commit, or on another tool's event. */
function builtinScope(event: string, allFiles: boolean, view: StagedView | undefined): BuiltinScope {
  if (view) return { version: 'index', fixIn: view };
  const facts = EVENTS.get(event);
  if (!facts || (allFiles && event === 'pre-commit')) return { version: 'disk', fixIn: 'disk' };
  return { version: facts.files === 'staged' && !allFiles ? 'index' : 'disk' };
}

/** Runs a plan: its configured hooks through the pipeline, and its script on the work tree as it is. */
export function runEvent(
  { setup, plan, stdinFile, cwd, env, warn }: EventRun,
  options: RunOptions,
): Promise<Execution> {
  const { event } = plan;
  const { args = [], allFiles = false, fired, signal, confirm, onSlowCopy } = options;
  const repository =
    setup.repository && reuseAnswers(event === 'pre-push' ? withoutReplacements(setup.repository) : setup.repository);
  const hasView = event === 'pre-commit' && !allFiles && repository?.workTree !== undefined;
  const view = hasView ? openStagedView(repository, warn) : undefined;
  const selectFiles = eventFiles(repository, { event, args, stdinFile, allFiles });
  const listDue: EventContext['listDue'] = (tip) => listDueHooks(plan.hooks, selectFiles, tip);
  const place = repository && placeFor(event, { repository, warn, signal, onSlowCopy, listDue }, view);
  const steps = pipelineSteps({
    event,
    args,
    stdinFile,
    cwd,
    repository,
    selectFiles,
    place: withBuiltins(builtinScope(event, allFiles, view), place?.run ?? inWorkTree),
  });

  function runScriptHook(hook: Hook, start: () => Promise<HookResult>): Promise<HookResult> {
    const script = (): Promise<HookResult> => runScript({ setup, event, warn, confirm }, hook, start);
    return view ? view.withWorkTree(script) : script();
  }

  const around = markingCaller(setup, plan, fired !== undefined, async (hook, call, start) => {
    const earlier = earlierResult(fired, hook);
    if (!earlier && !isConfigured(hook)) return runScriptHook(hook, () => start(call).finally(forgetWorkTree));
    const result = earlier ?? (await steps.around(hook, call, start));
    if (hook.fix && blocks(result)) view?.noteFailedFixer((await selectFiles(hook))?.[0]?.files ?? []);
    return result;
  });
  const isDialogue = talksToGit(event, options);
  const input = stdinFile === undefined ? undefined : { file: stdinFile };
  return execute(isDialogue ? { ...plan, gitJobs: 1 } : plan, {
    cwd,
    env,
    args,
    stdin: isDialogue ? 'inherit' : input,
    keepStdout: fired && EVENTS.get(event)?.keepsStdout,
    output: options.output,
    colour: options.colour,
    signal,
    onProgress: options.onProgress,
    around,
    async filesOf(hook) {
      const files = await steps.filesOf(hook);
      view?.expect(files ?? []);
      return files;
    },
    headStart: place?.headStart,
  })
    .finally(view?.close)
    .finally(place?.close);
}

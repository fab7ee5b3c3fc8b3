import { delimiter, join, resolve } from 'node:path';
import { type Call, type ExecuteOptions, type HookResult, skippedResult } from '@hookline/executor';
import { scriptWarning } from '@hookline/legacy/internal';
import { type Diagnostic, EVENTS, type Hook, isConfigured } from '@hookline/model';
import { toBatches, withStagedContent } from '@hookline/staged';
import { type EventInput, filesOf } from './files.ts';
import { modelOf, type Setup } from './setup.ts';

/** What the steps around a hook need to know, and how they speak. */
export interface RunContext {
  readonly setup: Setup;
  readonly eventInput: EventInput;
  readonly warn: (warning: Diagnostic) => void;
  readonly confirm: ((question: string) => Promise<boolean | undefined>) | undefined;
}

type Start = (call: Call) => Promise<HookResult>;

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

function placed({ setup, eventInput }: RunContext, hook: Hook, call: Call): Call {
  const env = { ...call.env };
  const workTree = setup.repository?.workTree;
  if (workTree !== undefined && hook.name.startsWith('team/')) {
    const folders = [...(hook.dir === undefined ? [] : [call.cwd]), workTree];
    env.PATH = [...folders.map((folder) => join(folder, 'node_modules/.bin')), env.PATH].join(delimiter);
  }
  if (hook.dir === undefined) return { ...call, env };
  // Git names the message file relative to where it starts hooks.
  const [first, ...rest] = eventInput.args;
  const moves = first !== undefined && EVENTS.get(eventInput.event)?.editsMessage;
  return {
    cwd: call.cwd,
    env: { ...env, PWD: call.cwd },
    batches: moves ? [[resolve(setup.context.cwd, first), ...rest]] : call.batches,
  };
}

async function runConfigured(context: RunContext, hook: Hook, bare: Call, start: Start): Promise<HookResult> {
  const { setup, eventInput } = context;
  const { repository } = setup;
  const call = placed(context, hook, bare);
  const fixes = hook.fix && eventInput.event === 'pre-commit' && !eventInput.allFiles;
  const files = hook.files.length > 0 || fixes ? await filesOf(repository, hook, eventInput) : undefined;
  if (files?.length === 0 && hook.files.length > 0) return skippedResult(hook, 'no-files');
  if (!files || !repository) return start(call);
  const passes = hook.files.length > 0 && hook.passFiles;
  const run = (): Promise<HookResult> =>
    start(passes ? { ...call, batches: toBatches(files, hook.dir, repository) } : call);
  if (!fixes) return run();
  const { result, warnings } = await withStagedContent(repository, files, run, ({ status }) => status === 0);
  warnings.forEach(context.warn);
  return result;
}

/** What happens around each hook: its files, its staged content, and the policy for the script. */
export const aroundHooks =
  (context: RunContext): NonNullable<ExecuteOptions['around']> =>
  (hook, call, start) =>
    isConfigured(hook) ? runConfigured(context, hook, call, start) : runScript(context, hook, call, start);

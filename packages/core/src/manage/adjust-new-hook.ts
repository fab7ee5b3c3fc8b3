import { EVENTS, type Hook } from '@hookline/model';
import { HooklineError } from '../error.ts';
import { getsFiles, rewritesFiles } from '../mistakes/arguments.ts';
import { keyOf } from '../setup/entries.ts';
import { adjustArguments } from './adjust-arguments.ts';
import { type Draft, hooksByEvent, namesOf, warn } from './draft.ts';
import { commandLine, ownHookEntries } from './lookup.ts';
import { convertToHookcmd } from './order/convert.ts';
import { keepGitOrder } from './order/swaps.ts';

const quoted = (hooks: readonly Hook[]): string => `'${namesOf(hooks).join("', '")}'`;

function adjustOnEvent(original: Draft, name: string, event: string): Draft {
  const hooks = (hooksByEvent(original).get(event) ?? []).filter(({ skipped }) => !skipped);
  const hook = hooks.find((one) => one.name === name);
  if (!hook) return original;
  const others = hooks.filter((one) => one !== hook);
  if (EVENTS.get(event)?.stdin === 'protocol' && others.length > 0) {
    const message = `${event} talks to Git, so it takes exactly one hook, and it has ${quoted(others)}`;
    throw new HooklineError('bad-argument', message, 'disable or remove that one first');
  }
  const gits = others.filter(({ kind }) => kind === 'git');
  let draft = namesOf(gits.filter((git) => hook.before.includes(git.name))).reduce(convertToHookcmd, original);
  if (draft !== original) draft = keepGitOrder(original, draft);
  const ahead = gits.filter((git) => !hook.before.includes(git.name));
  if (hook.order < 500 && ahead.length > 0 && ownHookEntries(draft, name).some((entry) => keyOf(entry) === 'order')) {
    const message = `'${name}' runs after ${quoted(ahead)} on ${event}, because Git's form comes first whatever the order`;
    draft = warn(draft, { message, hint: `to change that, run \`hookline edit ${event}\`` });
  }
  const isFixUnset = !ownHookEntries(draft, name).some((entry) => keyOf(entry) === 'fix');
  if (
    event === 'pre-commit' &&
    isFixUnset &&
    !hook.fix &&
    !hook.builtin &&
    getsFiles(hook, event) &&
    rewritesFiles(hook.command)
  ) {
    const message = `'${name}' seems to rewrite its files, but its changes will not go into the commit`;
    const hint = `to have them staged, run ${commandLine('remove', draft.config.scope, name)} and add it with --fix`;
    draft = warn(draft, { message, hint });
  }
  const duplicate = others.find(
    ({ command, files, dir }) => command === hook.command && `${files} ${dir}` === `${hook.files} ${hook.dir}`,
  );
  if (!duplicate) return draft;
  const hint = `if once is enough, run ${commandLine('disable', draft.config.scope, duplicate.name)}`;
  return warn(draft, {
    message: `the ${duplicate.scope} hook '${duplicate.name}' runs the same command on ${event}`,
    hint,
  });
}

/** Converts the Git-form hooks that a new hook's `before` names, and warns of conflicts with other hooks. */
export const adjustNewHook = (draft: Draft, { name, events }: { name: string; events: readonly string[] }): Draft =>
  events.reduce((current, event) => adjustOnEvent(current, name, event), adjustArguments(draft, name, events));

import { EVENTS, type Hook, PlanError } from '@hookline/model';
import { orPlanError } from '@hookline/model/internal';
import { HooklineError } from '../error.ts';
import { getsFiles, rewritesFiles } from '../mistakes/arguments.ts';
import { keyOf } from '../setup/entries.ts';
import { type Draft, hooksOn, modelIn, namesOf, warn } from './draft.ts';
import { fitArguments } from './fit-arguments.ts';
import { commandLine, ownAbout } from './lookup.ts';
import { convertToHookcmd } from './order/convert.ts';
import { keepGitOrder } from './order/swaps.ts';

const quoted = (hooks: readonly Hook[]): string => `'${namesOf(hooks).join("', '")}'`;

function fitOnEvent(original: Draft, name: string, event: string): Draft {
  const planned = orPlanError(() => hooksOn(modelIn(original, 'scope'), event));
  const hooks = planned instanceof PlanError ? [] : planned.filter(({ skipped }) => !skipped);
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
  if (hook.order < 500 && ahead.length > 0 && ownAbout(draft, name).some((entry) => keyOf(entry) === 'order')) {
    const message = `'${name}' runs after ${quoted(ahead)} on ${event}, because Git's form comes first whatever the order`;
    draft = warn(draft, { message, hint: `to change that, run \`hookline edit ${event}\`` });
  }
  const isOpen = !ownAbout(draft, name).some((entry) => keyOf(entry) === 'fix');
  if (event === 'pre-commit' && isOpen && !hook.fix && getsFiles(hook, event) && rewritesFiles(hook.command)) {
    const message = `'${name}' seems to rewrite its files, but its changes will not go into the commit`;
    const hint = `to have them staged, run ${commandLine('remove', draft.config.scope, name)} and add it with --fix`;
    draft = warn(draft, { message, hint });
  }
  const twin = others.find(
    ({ command, files, dir }) => command === hook.command && `${files} ${dir}` === `${hook.files} ${hook.dir}`,
  );
  if (!twin) return draft;
  const hint = `if once is enough, run ${commandLine('disable', draft.config.scope, twin.name)}`;
  return warn(draft, { message: `the ${twin.scope} hook '${twin.name}' runs the same command on ${event}`, hint });
}

/** Makes a new hook's `before` come true for hooks in Git's form, and points out what it will not get along with. */
export const fitNewHook = (draft: Draft, { name, events }: { name: string; events: readonly string[] }): Draft =>
  events.reduce((current, event) => fitOnEvent(current, name, event), fitArguments(draft, name, events));

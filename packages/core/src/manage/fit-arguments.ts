import { type ConfigEntry, type Hook, PlanError } from '@hookline/model';
import { orPlanError } from '@hookline/model/internal';
import {
  argumentsFor,
  cannotWantFiles,
  getsFiles,
  getsUnwantedArguments,
  IGNORE_ARGUMENTS,
} from '../mistakes/arguments.ts';
import { keyOf } from '../setup/entries.ts';
import { change, type Draft, entriesOf, hooksOn, modelIn, remark } from './draft.ts';
import { about, ownAbout } from './lookup.ts';

/** The keys that `add` sets unasked. */
type FittedKey = 'passArgs' | 'passFiles';

function onEvents(draft: Draft, name: string, events: readonly string[]): { event: string; hook: Hook }[] {
  return events.flatMap((event) => {
    const hooks = orPlanError(() => hooksOn(modelIn(draft, 'scope'), event));
    const hook = hooks instanceof PlanError ? undefined : hooks.find((one) => one.name === name);
    return hook ? [{ event, hook }] : [];
  });
}

/** The hook's `command` line in the draft's scope, unless the user has set this key and so decided the matter. */
function commandIfOpen(draft: Draft, name: string, key: FittedKey): ConfigEntry | undefined {
  if (about(entriesOf(draft, 'scope'), name).some((entry) => keyOf(entry) === key)) return undefined;
  return ownAbout(draft, name).findLast((entry) => entry.key.endsWith(`${name.replace(/^team\//, '')}.command`));
}

const switchOff = (draft: Draft, key: FittedKey, command: ConfigEntry): Draft =>
  change(draft, { kind: 'add', key: command.key.replace(/command$/, key), value: 'false', after: command });

/** `npm install package-lock.json` would look for a package of that name, and `tsc a.ts` would not read tsconfig.json. */
function fitFiles(draft: Draft, name: string, events: readonly string[]): Draft {
  const command = commandIfOpen(draft, name, 'passFiles');
  const hooks = onEvents(draft, name, events);
  if (!command || !hooks.some(({ event, hook }) => getsFiles(hook, event) && cannotWantFiles(hook.command)))
    return draft;
  const said = 'The command has no use for file names, so with passFiles = false they only decide whether it runs.';
  return remark(switchOff(draft, 'passFiles', command), said);
}

/** Keeps the events' arguments from a new hook that cannot want them. For any other, says how its line will run. */
export function fitArguments(original: Draft, name: string, events: readonly string[]): Draft {
  const draft = fitFiles(original, name, events);
  const receivers = onEvents(draft, name, events).flatMap(({ event, hook }) => {
    const args = argumentsFor(hook, event);
    return args ? [{ event, hook, args }] : [];
  });
  const [first] = receivers;
  const command = commandIfOpen(draft, name, 'passArgs');
  if (!first || !command || !receivers.every(({ event, hook }) => getsUnwantedArguments(hook, event))) {
    const lines = receivers.map(({ event, hook, args }) => `On ${event} it runs as: ${hook.command} ${args}`);
    return lines.reduce(remark, draft);
  }
  const reason = `The command has no use for the arguments of ${first.event} (${first.args})`;
  if (first.hook.kind !== 'git') {
    return remark(switchOff(draft, 'passArgs', command), `${reason}, so passArgs = false leaves them out.`);
  }
  // Git's form has no key for it, so there the command itself has to drop them.
  const commented = change(draft, { kind: 'set', entry: command, value: command.value + IGNORE_ARGUMENTS });
  return remark(commented, `${reason}, so a '#' at its end leaves them out.`);
}

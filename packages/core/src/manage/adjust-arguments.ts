import type { ConfigEntry, Hook } from '@hookline/model';
import {
  argumentsFor,
  cannotWantFiles,
  getsFiles,
  getsUnwantedArguments,
  IGNORE_ARGUMENTS,
} from '../mistakes/arguments.ts';
import { keyOf } from '../setup/entries.ts';
import { change, type Draft, entriesOf, hooksByEvent, remark } from './draft.ts';
import { hookEntries, ownHookEntries } from './lookup.ts';

/** The keys that `add` sets unasked. */
type PassKey = 'passArgs' | 'passFiles';

function onEvents(draft: Draft, name: string, events: readonly string[]): { event: string; hook: Hook }[] {
  return events.flatMap((event) => {
    const hook = hooksByEvent(draft)
      .get(event)
      ?.find((one) => one.name === name);
    return hook ? [{ event, hook }] : [];
  });
}

/** The hook's `command` line in the draft's scope, unless the user has set this key. */
function commandUnlessSet(draft: Draft, name: string, key: PassKey): ConfigEntry | undefined {
  if (hookEntries(entriesOf(draft, 'scope'), name).some((entry) => keyOf(entry) === key)) return undefined;
  return ownHookEntries(draft, name).findLast((entry) => entry.key.endsWith(`${name.replace(/^team\//, '')}.command`));
}

const switchOff = (draft: Draft, key: PassKey, command: ConfigEntry): Draft =>
  change(draft, { kind: 'add', key: command.key.replace(/command$/, key), value: 'false', after: command });

/** `npm install package-lock.json` would look for a package of that name, and `tsc a.ts` would not read tsconfig.json. */
function adjustPassFiles(draft: Draft, name: string, events: readonly string[]): Draft {
  const command = commandUnlessSet(draft, name, 'passFiles');
  const hooks = onEvents(draft, name, events);
  if (!command || !hooks.some(({ event, hook }) => getsFiles(hook, event) && cannotWantFiles(hook.command)))
    return draft;
  const said = 'The command has no use for file names, so with passFiles = false they only decide whether it runs.';
  return remark(switchOff(draft, 'passFiles', command), said);
}

/** Drops the event's arguments if the new hook would misread them, and otherwise shows how it will run. */
export function adjustArguments(original: Draft, name: string, events: readonly string[]): Draft {
  const draft = adjustPassFiles(original, name, events);
  const receivers = onEvents(draft, name, events).flatMap(({ event, hook }) => {
    const args = argumentsFor(hook, event);
    return args && !hook.builtin ? [{ event, hook, args }] : [];
  });
  const [first] = receivers;
  const command = commandUnlessSet(draft, name, 'passArgs');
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

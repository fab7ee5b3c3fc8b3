import { ownEntries } from '@hookline/config/internal';
import type { ConfigEntry } from '@hookline/model';
import { placeOf, teamName } from '@hookline/model/internal';
import { HooklineError } from '../error.ts';
import { keyOf, nameOf } from '../setup/entries.ts';
import { applyChange, type ChangeOptions, type Outcome } from './apply.ts';
import { type Draft, entriesOf, isLater, remark, warn, without } from './draft.ts';
import { about, commandLine, defines, ownAbout, readAlone, resolveName, wrongScope } from './lookup.ts';
import { keepGitOrder } from './order/swaps.ts';

function heldElsewhere(draft: Draft, name: string, holder: ConfigEntry): HooklineError {
  const { scope } = draft.config;
  const canDisable = scope !== 'team' && !isLater(holder.scope, scope);
  const disable = canDisable ? `, or switch it off with ${commandLine('disable', scope, name)}` : '';
  if (holder.scope !== scope)
    return wrongScope(draft, holder, (right) => `run ${commandLine('remove', right, name)}${disable}`);
  // Other scopes, repositories or people may include the same file.
  const message = `hook '${name}' is in ${holder.origin}, which the ${scope} config only includes`;
  return new HooklineError('wrong-scope', message, `remove it from that file in an editor${disable}`);
}

/** A `before` or `after` that names a hook that is gone would draw a warning on every run. */
function dropReferences(draft: Draft, name: string): Draft {
  const refers = (entry: ConfigEntry): boolean =>
    (keyOf(entry) === 'before' || keyOf(entry) === 'after') &&
    nameOf(entry) !== undefined &&
    (entry.scope === 'team' ? teamName(entry.value ?? '') : entry.value) === name;
  const references = ownEntries(draft.config).filter(refers);
  const noted = references.reduce((next, { key }) => remark(next, `Removed ${key}, which named '${name}'.`), draft);
  return without(noted, references);
}

/** Takes all that the draft's own files say about a hook out of them. */
export function removeFrom(original: Draft, name: string): Draft {
  const own = ownAbout(original, name);
  const draft = without(original, own);
  const rest = about(entriesOf(draft, 'all'), name);
  const holder = rest.findLast((entry) => keyOf(entry) === 'command') ?? rest.findLast(defines);
  if (holder === undefined) return dropReferences(draft, name);
  const refusal = heldElsewhere(original, name, holder);
  if (!own.some(defines)) throw refusal;
  const remaining = readAlone(rest, name).filter(({ skipped }) => !skipped);
  if (remaining.some(({ command }) => command === '') && own.some((entry) => keyOf(entry) === 'command')) {
    const message = `without its command, hook '${name}' would stop every Git command that runs hooks (${placeOf(holder)})`;
    const first =
      holder.scope === draft.config.scope ? 'remove that key' : `run ${commandLine('remove', holder.scope, name)}`;
    throw new HooklineError('wrong-scope', message, `${first} first`);
  }
  const message = `hook '${name}' still runs, from ${holder.origin}`;
  return remaining.length > 0 ? warn(draft, { message, hint: refusal.hint }) : draft;
}

/** Removes a hook from one scope, in every spelling. Throws, with the right scope, if it is defined in another. */
export function removeHook(name: string, options: ChangeOptions = {}): Promise<Outcome & { name: string }> {
  return applyChange(options, (draft) => {
    const full = resolveName(draft, name);
    return [keepGitOrder(draft, removeFrom(draft, full)), { name: full }];
  });
}

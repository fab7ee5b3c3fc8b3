import { ownEntries } from '@hookline/config/internal';
import type { ConfigEntry } from '@hookline/model';
import { describeEntry, teamName } from '@hookline/model/internal';
import { HooklineError } from '../error.ts';
import { keyOf, nameOf } from '../setup/entries.ts';
import { applyChange, type ChangeOptions, type Outcome } from './apply.ts';
import { type Draft, entriesOf, isLater, remark, warn, without } from './draft.ts';
import {
  commandLine,
  defines,
  hookEntries,
  ownHookEntries,
  readBasics,
  resolveName,
  saysWhatRuns,
  wrongScope,
} from './lookup.ts';
import { keepGitOrder } from './order/swaps.ts';

function definedElsewhere(draft: Draft, name: string, definition: ConfigEntry): HooklineError {
  const { scope } = draft.config;
  if (definition.set) {
    const hint = `switch it off with ${commandLine('disable', scope, name)}, or remove the set with \`hookline use --remove\``;
    return new HooklineError('wrong-scope', `hook '${name}' comes from the set '${definition.set.name}'`, hint);
  }
  const canDisable = scope !== 'team' && !isLater(definition.scope, scope);
  const disable = canDisable ? `, or switch it off with ${commandLine('disable', scope, name)}` : '';
  if (definition.scope !== scope)
    return wrongScope(draft, definition, (right) => `run ${commandLine('remove', right, name)}${disable}`);
  // Other scopes, repositories or people may include the same file.
  const message = `hook '${name}' is in ${definition.origin}, which the ${scope} config only includes`;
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

const isBuiltinLine = (entry: ConfigEntry): boolean => keyOf(entry) === 'builtin';

/** Removes every entry about a hook from the draft's own files. */
export function removeFrom(original: Draft, name: string): Draft {
  const own = ownHookEntries(original, name);
  const draft = without(original, own);
  const rest = hookEntries(entriesOf(draft, 'all'), name);
  const definition = rest.findLast(saysWhatRuns) ?? rest.findLast(defines);
  if (definition === undefined) return dropReferences(draft, name);
  const refusal = definedElsewhere(original, name, definition);
  if (!own.some(defines)) throw refusal;
  const remaining = readBasics(rest, name).filter(({ skipped }) => !skipped);
  if (remaining.some(({ command }) => command === '') && own.some(saysWhatRuns) && !rest.some(isBuiltinLine)) {
    const message = `without its command, hook '${name}' would stop every Git command that runs hooks (${describeEntry(definition)})`;
    const first =
      definition.scope === draft.config.scope
        ? 'remove that key'
        : `run ${commandLine('remove', definition.scope, name)}`;
    throw new HooklineError('wrong-scope', message, `${first} first`);
  }
  const message = `hook '${name}' still runs, from ${definition.origin}`;
  return remaining.length > 0 ? warn(draft, { message, hint: refusal.hint }) : draft;
}

/** Removes a hook from one scope, in every spelling. Throws, with the right scope, if it is defined in another. */
export function removeHook(name: string, options: ChangeOptions = {}): Promise<Outcome & { name: string }> {
  return applyChange(options, (draft) => {
    const full = resolveName(draft, name);
    return [keepGitOrder(draft, removeFrom(draft, full)), { name: full }];
  });
}

import { addApprovals, readApprovals, removeApprovals } from '@hookline/config';
import { readApprovedText, readSnapshot, scriptsOf } from '@hookline/config/internal';
import { findScripts } from '@hookline/legacy';
import { type ConfigEntry, type Definition, type Diagnostic, EVENTS } from '@hookline/model';
import { SCRIPTS_KEY } from '@hookline/model/internal';
import { warningsBeforeApproval } from '../mistakes/find.ts';
import { type Place, requireRepository } from '../setup/place.ts';
import { scriptDefinition } from '../setup/scripts.ts';
import { modelOf, readSetup, type Setup } from '../setup/setup.ts';
import { patchBetween } from './sets/patch.ts';

/** A hook, setting or script that waits for approval. A script has one entry, `sha256`, whose origin is its path. */
export interface PendingApproval extends Definition {
  /** Another version of it was approved before. */
  readonly changed: boolean;
  /** The entries of the version that was approved last, where they are on record. */
  readonly approvedEntries?: readonly Pick<ConfigEntry, 'key' | 'value'>[] | undefined;
  /** For the first waiting hook of a set: how the set's `hookset/` differs from what was last approved, as a patch. */
  readonly patch?: string | undefined;
}

/** What waits for approval in a setup. */
export function pendingIn(setup: Setup): PendingApproval[] {
  const { directories, approvals } = setup;
  const { pending, settings } = modelOf(setup);
  const scriptsOn = (event: string): Definition[] =>
    (directories ? findScripts(directories, event) : [])
      .filter(({ local, executable }) => local && executable)
      .map((script) => scriptDefinition(event, script));
  const scripts = settings.localHooks === 'trusted' ? [...EVENTS.keys()].flatMap(scriptsOn) : [];
  const all = [...pending, ...scripts.filter((script) => !approvals.has(script))];
  return all.map((definition) => ({ ...definition, changed: approvals.knows(definition.name) }));
}

/** Adds the patch of each set's scripts. Where the approved version is not known, the patch shows every file whole. */
async function withPatches({ sets, context }: Setup, pending: readonly PendingApproval[]): Promise<PendingApproval[]> {
  const patches = new Map<PendingApproval, string>();
  for (const { entries, files } of sets) {
    const hooks = pending.filter((one) => one.entries[0]?.set && one.entries[0].set === entries[0]?.set);
    if (!hooks[0]) continue;
    const approved = hooks.flatMap((one) => one.approvedEntries ?? []).find(({ key }) => key === SCRIPTS_KEY)?.value;
    const before = (approved && readSnapshot(context.env, approved)) || [];
    patches.set(hooks[0], await patchBetween(context, before, scriptsOf(files)));
  }
  return pending.map((one) => (patches.has(one) ? { ...one, patch: patches.get(one) } : one));
}

/** What waits for approval in a repository: team hooks and, under `hook.localHooks = trusted`, its own. */
export async function listPending(
  place: Place = {},
): Promise<{ pending: PendingApproval[]; warnings: readonly Diagnostic[] }> {
  const repository = await requireRepository(place);
  // A run goes on without an approvals file that it cannot read. Here that is an error.
  readApprovals(repository);
  const setup = await readSetup(repository);
  const recorded = readApprovedText(repository);
  const pending = pendingIn(setup).map((one) => {
    const entries = recorded(one.name);
    // A record that was never approved would pass a new line off as an old one.
    return entries && setup.approvals.has({ name: one.name, entries }) ? { ...one, approvedEntries: entries } : one;
  });
  return { pending: await withPatches(setup, pending), warnings: await warningsBeforeApproval(setup, pending) };
}

/** Approves exactly these definitions, so that a file that has changed since it was shown stays unapproved. */
export async function trustHooks(definitions: readonly Definition[], place: Place = {}): Promise<void> {
  await addApprovals(await requireRepository(place), definitions);
}

/** Withdraws every approval in a repository, and says whether there was one. */
export async function untrustHooks(place: Place = {}): Promise<boolean> {
  return removeApprovals(await requireRepository(place));
}

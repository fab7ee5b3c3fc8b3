import type { ConfigEntry } from '@hookline/model';
import { splitKey } from '@hookline/model/internal';
import { HooklineError } from '../../error.ts';
import { change, type Draft, entriesOf, remark } from '../draft.ts';
import { hookEntries, ownHookEntries } from '../lookup.ts';

/** Why renaming a hook's sections would do more than let it be ordered. */
function reasonNotToConvert(draft: Draft, name: string): string | undefined {
  const own = ownHookEntries(draft, name);
  const all = hookEntries(entriesOf(draft, 'all'), name);
  const foreign = all.find((entry) => !own.includes(entry));
  if (foreign) return `it is set in ${foreign.origin}`;
  if (draft.config.scope === 'global' || draft.config.scope === 'system') {
    return 'as a hookcmd it would no longer run in repositories that have no trampolines';
  }
  const isPlain = ({ key }: ConfigEntry): boolean =>
    key.startsWith('hook.') && ['event', 'command', 'enabled'].includes(splitKey(key).variable);
  const extra = own.find((entry) => !isPlain(entry) || splitKey(entry.key).name !== name);
  return extra && `${extra.key} would mean something else in a hookcmd`;
}

/** Turns a hook in Git's form into a hookcmd, which alone can run after another hookcmd. */
export function convertToHookcmd(original: Draft, name: string): Draft {
  const reason = reasonNotToConvert(original, name);
  if (reason !== undefined) {
    throw new HooklineError(
      'cannot-reorder',
      `hook '${name}' is in Git's form, which always runs before any hookcmd or team hook, and ${reason}`,
      `to let it run later, rename its section from [hook "${name}"] to [hookcmd "${name}"]`,
    );
  }
  let draft = original;
  for (;;) {
    const entry = ownHookEntries(draft, name).find(({ key }) => key.startsWith('hook.'));
    if (!entry) return remark(draft, `'${name}' is now a hookcmd, because Git's form always runs first.`);
    draft = change(draft, { kind: 'rename-section', entry, section: 'hookcmd' });
  }
}

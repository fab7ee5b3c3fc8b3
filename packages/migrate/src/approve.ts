import { isDeepStrictEqual } from 'node:util';
import { addApprovals, type Pair } from '@hookline/config';
import { modelOf, pendingIn, readSetup } from '@hookline/core/internal';
import type { Repository } from '@hookline/git';
import type { Diagnostic } from '@hookline/model';

const comparable = (entries: readonly { key: string; value: string | null }[] = []): string[] =>
  entries.map(({ key, value }) => `${key.toLowerCase()}=${value}`);

/**
 * Approves the pending team hooks that equal `sections` (keyed by full hook name) key for key, but only if
 * `hook.localHooks` is `yes`. Other hooks wait for `hookline trust`.
 */
export async function approveSections(
  repository: Repository,
  sections: ReadonlyMap<string, readonly Pair[]>,
): Promise<{ approved: string[]; warnings: Diagnostic[] }> {
  const setup = await readSetup(repository);
  const pending = pendingIn(setup).filter(({ name }) => sections.has(name));
  const own = pending.filter(
    ({ name, scope, entries }) =>
      modelOf(setup).settings.localHooks === 'yes' &&
      scope === 'team' &&
      isDeepStrictEqual(comparable(entries), comparable(sections.get(name))),
  );
  await addApprovals(repository, own);
  const waiting = { message: 'some of these hooks wait for approval', hint: 'run `hookline trust`' };
  return { approved: own.map(({ name }) => name), warnings: own.length < pending.length ? [waiting] : [] };
}

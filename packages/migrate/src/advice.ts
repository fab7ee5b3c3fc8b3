import type { MigratedHook } from './migrated-hook.ts';
import type { Reading, Tool } from './setups/index.ts';

/** The tools whose hooks are copied into config, so that they can be removed. */
const COPIED: readonly Tool[] = ['husky', 'lefthook', 'simple-git-hooks', 'lint-staged'];

const inWords = (items: readonly string[]): string => new Intl.ListFormat('en-GB').format(new Set(items));

/** What is left for the user to do once these hooks are added. */
export function nextSteps(reading: Reading, hooks: readonly MigratedHook[]): string[] {
  const fresh = hooks.filter(({ isNew }) => isNew);
  if (fresh.length === 0) return [];
  const isTeams = fresh.some(({ scope }) => scope === 'team');
  // A hook keeps what started it in `replaces`, also where it was made from lint-staged's config.
  const tools = fresh.flatMap(({ found }): string[] => [
    found.tool,
    ...found.replaces.map((value) => (/(^|\/)\.husky\//.test(value) ? 'husky' : value)),
  ]);
  const isNeeded = (tool: string): boolean =>
    reading.leftovers.some((leftover) => leftover.tool === tool) ||
    hooks.some(({ found }) => found.tool !== 'husky' && found.command.includes(tool));
  const removable = COPIED.filter((tool) => tools.includes(tool) && !isNeeded(tool));
  const copied = fresh
    .filter(({ found }) => COPIED.includes(found.tool) && !found.command.includes(found.file))
    .map(({ found }) => found.file);
  const steps = [
    isTeams && 'commit .hookline.gitconfig',
    isTeams &&
      'have each teammate run `hookline install` and `hookline trust`; until then, the old set-up runs for them',
    isTeams &&
      tools.includes('lefthook') &&
      'a teammate with a lefthook-local file runs `hookline migrate` too, or its jobs stop running',
    copied.length > 0 &&
      `change these hooks in hookline's config from now on: it does not follow edits to ${inWords(copied)}`,
    isTeams &&
      removable.length > 0 &&
      `once everyone has switched, remove ${inWords(removable)}, also from any "prepare" script`,
  ];
  return [...steps.filter((step) => step !== false), ...reading.advice];
}

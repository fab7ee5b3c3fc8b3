import type { Reading, Tool } from '@hookline/legacy/setups';
import type { MigratedHook } from './plan.ts';

const REMOVAL: Partial<Record<Tool, string>> = {
  husky: 'husky and its "prepare" script',
  lefthook: 'lefthook and its config',
  'simple-git-hooks': 'simple-git-hooks and its config',
  'lint-staged': 'lint-staged and its config',
};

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
  const removable = Object.entries(REMOVAL).flatMap(([tool, words]) =>
    tools.includes(tool) && !isNeeded(tool) ? [words] : [],
  );
  const copied = fresh
    .filter(({ found }) => found.tool in REMOVAL && !found.command.includes(found.file))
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
    isTeams && removable.length > 0 && `once everyone has switched, remove ${inWords(removable)}`,
  ];
  return [...steps.filter((step) => step !== false), ...reading.advice];
}

import type { Definition } from './definitions.ts';
import { type ConfigEntry, splitKey } from './entry.ts';
import { EVENTS } from './events.ts';
import { readEventList } from './forms/event-list.ts';
import { GIT_VARIABLES } from './forms/git-form.ts';
import { readHookcmd, readHookKey } from './forms/hookcmd.ts';
import { readNumbered } from './forms/numbered.ts';
import { readTeamEvent, readTeamKeys } from './forms/team.ts';
import { createRegistry, type Registry } from './registry.ts';

/** The config, from lowest to highest precedence. */
interface Layers {
  /** System and global. */
  readonly userEntries: readonly ConfigEntry[];
  readonly team: readonly Definition[];
  readonly inherited: readonly ConfigEntry[];
  /** Local, worktree and command. */
  readonly laterEntries: readonly ConfigEntry[];
  readonly toolEvents: ReadonlySet<string>;
}

/** Reads every hook that Git does not run: the three spellings, the team's hooks and the superproject's. */
export function readHookcmds({ userEntries, team, inherited, laterEntries, toolEvents }: Layers): Registry {
  const registry = createRegistry();
  // Git never sees team and inherited hooks, so their `[hook "<name>"]` keys are read here.
  const adopted = new Set(team.map(({ name }) => name));
  for (const { section, name, variable } of inherited.map(({ key }) => splitKey(key))) {
    if (section === 'hook' && variable === 'event' && name !== undefined && !EVENTS.has(name)) adopted.add(name);
  }
  const read = (entry: ConfigEntry): void => {
    readHookcmd(registry, entry);
    readEventList(registry, entry, toolEvents);
    readNumbered(registry, entry);
    const { section, name, variable } = splitKey(entry.key);
    if (section !== 'hook' || name === undefined || !adopted.has(name) || !GIT_VARIABLES.has(variable)) return;
    if (variable !== 'event' || entry.scope === 'inherited' || entry.value === '') {
      readHookKey(registry, name, variable, entry);
    }
  };
  readTeamKeys(registry, team);
  userEntries.forEach(read);
  for (const { scope, entries } of team) {
    for (const entry of entries) readTeamEvent(registry, { ...entry, scope });
  }
  inherited.forEach(read);
  laterEntries.forEach(read);
  return registry;
}

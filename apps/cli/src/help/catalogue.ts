import type { LoadedCommand } from '../frame/command.ts';
import { COMMANDS, GROUPS } from '../table.ts';

/** Loads every command, in the order of `hookline --help`. */
export function loadCommands(): Promise<LoadedCommand[]> {
  const entries = GROUPS.flatMap((group) => [...COMMANDS].filter(([, entry]) => entry.group === group));
  return Promise.all(
    entries.map(async ([name, { summary, load }]) => ({ name, summary, command: (await load()).default })),
  );
}

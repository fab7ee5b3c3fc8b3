import { ConfigError } from '../error.ts';
import type { ConfigEntry } from '../read.ts';
import type { ConfigFile } from './file.ts';
import type { Pair } from './format.ts';
import { addEntry, moveSection, removeEntry, renameSection, setValue } from './layout.ts';
import type { Piece } from './pieces.ts';
import type { ScopeConfig } from './scope.ts';

/** One change to a scope. `entry` and `after` are among its `ownEntries`; `after` defaults to the end of the file. */
export type ConfigChange =
  | (Pair & { readonly kind: 'add'; readonly after?: ConfigEntry | undefined })
  | { readonly kind: 'set'; readonly entry: ConfigEntry; readonly value: string }
  | { readonly kind: 'remove'; readonly entry: ConfigEntry }
  | { readonly kind: 'move-section'; readonly entry: ConfigEntry; readonly after?: ConfigEntry | undefined }
  | { readonly kind: 'rename-section'; readonly entry: ConfigEntry; readonly section: string };

function changedPieces(file: ConfigFile, change: ConfigChange): Piece[] {
  const indexOf = (entry: ConfigEntry): number => {
    const index = file.pieces.findIndex((piece) => piece.entry === entry);
    if (index < 0) throw new ConfigError('bad-entry', `${entry.key} is not in ${file.path}`, `edit ${entry.origin}`);
    return index;
  };
  switch (change.kind) {
    case 'add':
      return addEntry(file, change, change.after && indexOf(change.after));
    case 'set':
      return setValue(file, indexOf(change.entry), { key: change.entry.key, value: change.value });
    case 'remove':
      return removeEntry(file, indexOf(change.entry));
    case 'move-section':
      return moveSection(file, indexOf(change.entry), change.after && indexOf(change.after));
    case 'rename-section':
      return renameSection(file, indexOf(change.entry), change.section);
  }
}

function applyChange(config: ScopeConfig, change: ConfigChange): ScopeConfig {
  const anchor = change.kind === 'add' ? change.after : change.entry;
  const target = config.files.find(({ path }) => path === anchor?.origin) ?? config.files.at(-1);
  const files = config.files.map((file) =>
    file === target ? { ...file, pieces: changedPieces(file, change), changed: true } : file,
  );
  return { ...config, files };
}

/** The config after some changes, made in turn. Nothing is written. */
export const changeScope = (config: ScopeConfig, changes: readonly ConfigChange[]): ScopeConfig =>
  changes.reduce(applyChange, config);

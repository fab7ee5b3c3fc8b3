import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { digest } from '@hookline/config/internal';

/** The library in `dist/` and each bundle are one folder below the one that holds `bundle/`. */
const FOLDER = join(import.meta.dirname, '../bundle');

/** One of the shell files that the build puts beside the bundles. */
export const shellFile = (name: 'early-exit.sh' | 'files.sh' | 'runtime.sh' | 'update-work-tree.sh'): string =>
  readFileSync(join(FOLDER, name), 'utf8');

/** A short name for a text. */
export const idOf = (text: string): string => digest(text).slice(0, 16);

let runtime: string | undefined;

/** Names the runtime that this hookline's plans are written for. */
export function runtimeId(): string {
  runtime ??= idOf(shellFile('early-exit.sh') + shellFile('files.sh') + shellFile('runtime.sh'));
  return runtime;
}

import { lstatSync, readlinkSync, realpathSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { ConfigError } from './error.ts';

/** As many as Linux follows. */
const MOST_LINKS = 40;

/** The file that a path leads to, also if a link points at one that does not exist yet: Git writes through such a link. */
export function followLinks(start: string): string {
  let path = start;
  for (let links = 0; links <= MOST_LINKS; links++) {
    if (!lstatSync(path, { throwIfNoEntry: false })) return path;
    const folder = realpathSync(dirname(path));
    const real = join(folder, basename(path));
    if (!lstatSync(real).isSymbolicLink()) return real;
    path = resolve(folder, readlinkSync(real));
  }
  throw new ConfigError('unreadable', `${start} is a link that leads in a circle`, 'point it at a file, or remove it');
}

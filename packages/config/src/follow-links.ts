import { lstatSync, readlinkSync, realpathSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { ConfigError } from './error.ts';

/** As many as Linux follows. */
const MAX_LINKS = 40;

/** Like `realpath`, but it follows a dangling link too, as Git does when it writes. */
export function followLinks(start: string): string {
  let path = start;
  for (let links = 0; links <= MAX_LINKS; links++) {
    if (!lstatSync(path, { throwIfNoEntry: false })) return path;
    const folder = realpathSync(dirname(path));
    const real = join(folder, basename(path));
    if (!lstatSync(real).isSymbolicLink()) return real;
    path = resolve(folder, readlinkSync(real));
  }
  throw new ConfigError('unreadable', `${start} is a link that leads in a circle`, 'point it at a file, or remove it');
}

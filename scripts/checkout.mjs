// This checkout, and the commands that the build leaves in it.
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const checkout = fileURLToPath(new URL('..', import.meta.url));
export const manifest = JSON.parse(readFileSync(join(checkout, 'package.json'), 'utf8'));

/** Links the commands and this Node into a folder, for use on PATH. */
export function linkCommands(folder) {
  mkdirSync(folder, { recursive: true });
  symlinkSync(process.execPath, join(folder, 'node'));
  for (const [name, file] of Object.entries(manifest.bin)) symlinkSync(join(checkout, file), join(folder, name));
}

// Temporary surroundings for the demo, the benchmark and the package checks, so that none touches the user's own.
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { constants, tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

const GIT_CONFIG = '[user]\n\tname = Example\n\temail = example@example.com\n[init]\n\tdefaultBranch = main\n';

/** A new folder, which is removed when this process ends. */
export function scratchFolder(purpose) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), `hookline-${purpose}-`)));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(128 + constants.signals[signal]));
  return folder;
}

/** Writes a file, and the folders that lead to it. */
export function writeFile(path, text, mode = 0o644) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text, { mode });
}

/** Makes a HOME, a system config and a state directory in a folder, and returns the variables that select them. */
export function makeUser(folder) {
  writeFile(join(folder, 'home/.gitconfig'), GIT_CONFIG);
  writeFile(join(folder, 'system.gitconfig'), '');
  return {
    HOME: join(folder, 'home'),
    XDG_STATE_HOME: join(folder, 'state'),
    GIT_CONFIG_SYSTEM: join(folder, 'system.gitconfig'),
    GIT_CEILING_DIRECTORIES: folder,
  };
}

import { existsSync } from 'node:fs';
import { delimiter, dirname, isAbsolute, join } from 'node:path';
import type { GitContext } from '@hookline/git';
import { dependsOnHookline, packageManagerOf } from '../setup/package-manager.ts';

/** The folders of PATH, without those that a package manager adds while it runs a script. */
export const lastingPath = ({ PATH = '', BERRY_BIN_FOLDER }: GitContext['env']): string[] =>
  PATH.split(delimiter).filter(
    (folder) => isAbsolute(folder) && !/\/node_modules\/\.bin\/?$/.test(folder) && folder !== BERRY_BIN_FOLDER,
  );

/** The words by which the user starts hookline in a folder: `hookline`, or for a dev dependency such as `npx hookline`. */
export function startCommand({ cwd, env }: GitContext): string {
  if (lastingPath(env).some((folder) => existsSync(join(folder, 'hookline')))) return 'hookline';
  for (let folder = cwd; folder !== dirname(folder); folder = dirname(folder)) {
    const isLinked = existsSync(join(folder, 'node_modules/.bin/hookline'));
    if (!isLinked && !dependsOnHookline(folder)) continue;
    const { name = 'npm', startCommand: start = 'npx hookline' } = packageManagerOf(folder) ?? {};
    // Before the project's install, npx would fetch whatever has that name in the registry.
    return isLinked || existsSync(join(folder, '.pnp.cjs')) ? start : `${name} install && ${start}`;
  }
  return 'hookline';
}

const QUOTED_COMMAND = /`hookline (?=[a-z<-])/g;

function startCommandHere(): string {
  try {
    return startCommand({ cwd: process.cwd(), env: process.env });
  } catch {
    // The current folder is gone.
    return 'hookline';
  }
}

/** Spells each command that a text for people names in backticks, such as `hookline trust`, as this user can start it. */
export const asUserStartsIt = (text: string): string => text.replace(QUOTED_COMMAND, () => `\`${startCommandHere()} `);

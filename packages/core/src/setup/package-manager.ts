import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** How a Node project gets hookline through its package manager. */
export interface PackageManager {
  readonly name: 'npm' | 'pnpm' | 'yarn' | 'bun';
  /** The script of `package.json` that this manager runs after an install, and what to put there. */
  readonly script: { readonly name: 'prepare' | 'postinstall'; readonly command: string };
  /** The command that adds a dev dependency, without the package. */
  readonly addCommand: string;
  /** The words that start the project's hookline from a prompt, such as `npx hookline`. */
  readonly startCommand: string;
}

/** An install without dev dependencies has no hookline. `exit 0` is understood by cmd.exe and by the shells of Yarn and Bun. */
const INSTALL = 'hookline install --if-repo || exit 0';

/** With two lockfiles, npm's is most likely the one that was made by mistake. */
const MANAGERS = [
  { name: 'pnpm', signs: ['pnpm-lock.yaml', 'pnpm-workspace.yaml'], add: 'pnpm add --save-dev', exec: 'pnpm exec' },
  { name: 'yarn', signs: ['yarn.lock', '.yarnrc.yml'], add: 'yarn add --dev', exec: 'yarn' },
  { name: 'bun', signs: ['bun.lock', 'bun.lockb'], add: 'bun add --dev', exec: 'bunx' },
  { name: 'npm', signs: ['package.json'], add: 'npm install --save-dev', exec: 'npx' },
] as const;

/** A file that cannot be read says nothing. */
function textOf(path: string): string {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return '';
  }
}

/** The package manager of the project in a folder, by its `packageManager` field or else its lockfile. Undefined without a `package.json`. */
export function packageManagerOf(folder: string): PackageManager | undefined {
  const has = (name: string): boolean => existsSync(join(folder, name));
  if (!has('package.json')) return undefined;
  const manifest = textOf(join(folder, 'package.json'));
  const [, declared, major] = /"packageManager"\s*:\s*"(npm|pnpm|yarn|bun)@(\d*)/.exec(manifest) ?? [];
  const manager = MANAGERS.find(({ name, signs }) => (declared ? name === declared : signs.some(has)));
  if (!manager) return undefined;
  const { name, add, exec } = manager;
  const isYarn1 =
    name === 'yarn' && (major ? major === '1' : textOf(join(folder, 'yarn.lock')).includes('# yarn lockfile v1'));
  // Yarn 2 and later runs no `prepare`.
  const script = { name: name === 'yarn' && !isYarn1 ? 'postinstall' : 'prepare', command: INSTALL } as const;
  // These two refuse to add to the top of a workspace unless they are told that it is meant.
  const isTop = name === 'pnpm' ? has('pnpm-workspace.yaml') : isYarn1 && /"workspaces"\s*:/.test(manifest);
  const topFlag = name === 'pnpm' ? ' -w' : ' -W';
  return {
    name,
    script,
    addCommand: `${add}${isTop ? topFlag : ''}`,
    startCommand: `${exec} hookline`,
  };
}

/** Whether the `package.json` in a folder has hookline among its dependencies of any kind. */
export const dependsOnHookline = (folder: string): boolean =>
  /ependencies"\s*:\s*\{[^}]*"hookline"\s*:/.test(textOf(join(folder, 'package.json')));

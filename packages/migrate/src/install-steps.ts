// The advice on giving the team the hooks, which `init` and `migrate` share.
import type { Pair } from '@hookline/config';
import { type PackageManager, packageManagerOf } from '@hookline/core/internal';
import { isTable, packageKey } from './setups/documents.ts';

/** What release 0.1.0 does not understand, as `key = value`. */
const NEW_CONFIG = /^(builtin|hint|alwaysRun) =|^view = tracked$|^types = (?!text$|binary$|executable$|symlink$|#!)/;

function entryOf(top: string, key: string, name: string): unknown {
  const table = packageKey({ top }, key);
  return isTable(table) ? table[name] : undefined;
}

/** The text that the manager's script in `package.json` needs to install the hooks; undefined if a script does already. */
export function missingScript(top: string, { script }: PackageManager): string | undefined {
  const installs = (name: string): boolean => /\bhookline[ -]install\b/.test(String(entryOf(top, 'scripts', name)));
  if (installs(script.name) || installs('postinstall')) return undefined;
  const present = String(entryOf(top, 'scripts', script.name) ?? '').trim();
  // The brackets keep `|| exit 0` from hiding a failure of what the script did so far.
  return present === '' ? script.command : `${present} && (${script.command})`;
}

/** What the `package.json` in `top` still lacks for a new clone to get the team's hooks. */
export function installSteps(top: string, command: 'init' | 'migrate' = 'migrate'): string[] {
  const manager = packageManagerOf(top);
  if (!manager) return [];
  const script = missingScript(top, manager);
  const line = script && `"${manager.script.name}": ${JSON.stringify(script)}`;
  if (['devDependencies', 'dependencies'].some((key) => entryOf(top, key, 'hookline') !== undefined)) {
    return line ? [`put this in the "scripts" of package.json, or new clones get no hooks: ${line}`] : [];
  }
  const step = `give new clones the hooks: \`hookline ${command} --dev-dependency\` adds hookline to the project`;
  return [line ? `${step}, with the script ${line}` : step];
}

/** What each teammate has to run once. */
export function teammateStep(top: string): string {
  const manager = packageManagerOf(top);
  if (!manager) return 'have each teammate install hookline, and run `hookline install` and `hookline trust`';
  return `then have each teammate run \`${manager.name} install\` and \`${manager.startCommand} trust\``;
}

/** Says which release these lines of config need, if an older one would not understand them. */
export function versionAdvice(pairs: readonly Pair[]): string[] {
  const isNew = pairs.some(({ key, value }) => NEW_CONFIG.test(`${key.slice(key.lastIndexOf('.') + 1)} = ${value}`));
  return isNew ? ['see that teammates and CI have hookline 0.2.0 or later, which these hooks need'] : [];
}

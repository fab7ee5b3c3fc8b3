import { packageManagerOf } from '@hookline/core/internal';
import { isTable, packageKey } from './setups/documents.ts';

/** What the `package.json` in `top` still lacks for a new clone to get the team's hooks. */
export function installSteps(top: string): string[] {
  const manager = packageManagerOf(top);
  if (!manager) return [];
  const { script, addCommand } = manager;
  const entryOf = (key: string, name: string): unknown => {
    const table = packageKey({ top }, key);
    return isTable(table) ? table[name] : undefined;
  };
  const isDependency = ['devDependencies', 'dependencies'].some((key) => entryOf(key, 'hookline') !== undefined);
  const isInstalled = ['prepare', 'postinstall'].some((name) =>
    /\bhookline[ -]install\b/.test(String(entryOf('scripts', name))),
  );
  const present = String(entryOf('scripts', script.name) ?? '').trim();
  // The brackets keep `|| exit 0` from hiding a failure of what the script did so far.
  const command = present === '' ? script.command : `${present} && (${script.command})`;
  const line = `"${script.name}": ${JSON.stringify(command)}`;
  return [
    ...(isDependency ? [] : [`make hookline a dev dependency: ${addCommand}`]),
    ...(isInstalled ? [] : [`put this in the "scripts" of package.json, or new clones get no hooks: ${line}`]),
  ];
}

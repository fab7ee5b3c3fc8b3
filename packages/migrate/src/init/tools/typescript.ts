import { join } from 'node:path';
import { hasFile } from '../../setups/project.ts';
import {
  dependenciesOf,
  expandScripts,
  launcherOf,
  packageFolders,
  runsInPackages,
  scriptCommand,
  scriptsOf,
} from '../node-package.ts';
import { documentIn, filesNamed, folderOf, isBelow, type ProjectScan, tableAt } from '../scan.ts';
import type { ToolSpec, Usage } from '../tool.ts';
import { watches } from './test-script.ts';

const SCRIPT_NAME = /^(type-?check|check[-:]types|(types?|ts):check|(test|lint):types)$/;
const PLAIN_SCRIPT = /^(vue-)?tsc( --noEmit| -b| --build)?$/;

/** `--build` goes by file times, which are misleading in the copy. */
const BUILD = '--build --force';

function referencesOf(scan: ProjectScan, config: string): string[] {
  const { references } = documentIn(scan, config);
  return (Array.isArray(references) ? references : [])
    .map((reference) => join(folderOf(config), String(tableAt(reference).path)))
    .map((path) => (hasFile(scan, path) ? path : join(path, 'tsconfig.json')));
}

/** The configs that this config references, directly or not. */
function builtWith(scan: ProjectScan, config: string): string[] {
  const reached = new Set(referencesOf(scan, config));
  for (const one of reached) for (const next of referencesOf(scan, one)) reached.add(next);
  return [...reached];
}

/** Whether a config only holds options for others to extend, and is not meant to be run. */
function isBase(scan: ProjectScan, config: string, all: readonly string[]): boolean {
  const own = documentIn(scan, config);
  const isExtendedBy = (other: string): boolean =>
    [documentIn(scan, other).extends]
      .flat()
      .some((path) => join(folderOf(other), String(path)).replace(/(\.json)?$/, '.json') === config);
  return !('include' in own || 'files' in own || 'references' in own) && all.some(isExtendedBy);
}

/** The script with which a package checks its types. */
function checkScript(scan: ProjectScan, folder: string): { name: string; text: string } | undefined {
  const [name, text] =
    [...scriptsOf(scan, folder)].find(
      ([name, text]) => SCRIPT_NAME.test(name) && !watches(expandScripts(scan, folder, text)),
    ) ?? [];
  return name === undefined || text === undefined ? undefined : { name, text };
}

/** Packages whose own script does more than a plain tsc, such as generating types first. */
function scriptUsages(scan: ProjectScan): (Usage & { coversInner: boolean })[] {
  return packageFolders(scan).flatMap((folder) => {
    const script = checkScript(scan, folder);
    if (!script || PLAIN_SCRIPT.test(script.text)) return [];
    const launcher = launcherOf(scan, folder, 'tsc', 'typescript');
    const coversInner = runsInPackages(script.text);
    if (!launcher && !coversInner) return [];
    const command = scriptCommand(scan, folder, script.name);
    return { folder, marker: 'package.json', command, missing: launcher?.missing, coversInner };
  });
}

/** Each `tsconfig.json` that no other check covers. Without TypeScript installed, it is only for editors. */
export function findTsc(scan: ProjectScan, { command }: ToolSpec): Usage[] {
  const scripts = scriptUsages(scan);
  const configs = filesNamed(scan, /^tsconfig\.json$/);
  const paths = configs.map(({ file }) => file);
  const built = new Set(paths.flatMap((file) => builtWith(scan, file).filter((other) => other !== file)));
  const direct = configs.flatMap(({ folder, marker, file }): Usage[] => {
    const dependencies = dependenciesOf(scan, folder);
    const program = 'vue-tsc' in dependencies ? 'vue-tsc' : 'tsc';
    const launcher = launcherOf(scan, folder, program, program === 'tsc' ? 'typescript' : program);
    if (!launcher || built.has(file) || scripts.some((use) => use.folder === folder)) return [];
    if (isBase(scan, file, paths) && !checkScript(scan, folder)) return [];
    // Without --build, tsc skips referenced projects.
    const flags = referencesOf(scan, file).length > 0 ? command.replace('--noEmit', BUILD) : command;
    return [{ folder, marker, command: launcher.prefix + flags.replace('tsc', program), missing: launcher.missing }];
  });
  const isCovered = ({ folder }: Usage): boolean =>
    scripts.some((use) => use.coversInner && isBelow(folder, use.folder));
  return [...scripts, ...direct].filter((use) => !isCovered(use));
}

import { join } from 'node:path';
import { hasFile } from '../../setups/project.ts';
import {
  dependenciesOf,
  launcherOf,
  packageFolders,
  runsInPackages,
  scriptCommand,
  scriptsOf,
  withScripts,
} from '../node-package.ts';
import { documentIn, filesNamed, folderOf, isBelow, type Survey, tableAt } from '../survey.ts';
import type { Tool, Use } from '../tool.ts';
import { watches } from './test-script.ts';

const SCRIPT_NAME = /^(type-?check|check[-:]types|(types?|ts):check|(test|lint):types)$/;
const PLAIN_SCRIPT = /^(vue-)?tsc( --noEmit| -b| --build)?$/;

/** When it builds, tsc trusts the times of files, and those of a copy say nothing about what was built from the work tree. */
const BUILD = '--build --force';

function referencesOf(survey: Survey, config: string): string[] {
  const { references } = documentIn(survey, config);
  return (Array.isArray(references) ? references : [])
    .map((reference) => join(folderOf(config), String(tableAt(reference).path)))
    .map((path) => (hasFile(survey, path) ? path : join(path, 'tsconfig.json')));
}

/** The configs that a build of this one builds too. */
function builtWith(survey: Survey, config: string): string[] {
  const reached = new Set(referencesOf(survey, config));
  for (const one of reached) for (const next of referencesOf(survey, one)) reached.add(next);
  return [...reached];
}

/** A config that names no files and that others extend holds only options. Alone, it would take in all their files. */
function isBase(survey: Survey, config: string, all: readonly string[]): boolean {
  const own = documentIn(survey, config);
  const isExtendedBy = (other: string): boolean =>
    [documentIn(survey, other).extends]
      .flat()
      .some((path) => join(folderOf(other), String(path)).replace(/(\.json)?$/, '.json') === config);
  return !('include' in own || 'files' in own || 'references' in own) && all.some(isExtendedBy);
}

/** The script with which a package checks its types. */
function checkScript(survey: Survey, folder: string): { name: string; text: string } | undefined {
  const [name, text] =
    [...scriptsOf(survey, folder)].find(
      ([name, text]) => SCRIPT_NAME.test(name) && !watches(withScripts(survey, folder, text)),
    ) ?? [];
  return name === undefined || text === undefined ? undefined : { name, text };
}

/** Packages whose own script does more than a plain tsc, such as generating types first. */
function scripted(survey: Survey): (Use & { coversInner: boolean })[] {
  return packageFolders(survey).flatMap((folder) => {
    const script = checkScript(survey, folder);
    if (!script || PLAIN_SCRIPT.test(script.text)) return [];
    const launcher = launcherOf(survey, folder, 'tsc', 'typescript');
    const coversInner = runsInPackages(script.text);
    if (!launcher && !coversInner) return [];
    const command = scriptCommand(survey, folder, script.name);
    return { folder, marker: 'package.json', command, missing: launcher?.missing, coversInner };
  });
}

/** Each `tsconfig.json` that no other check takes in. One without TypeScript as a dependency is there for editors. */
export function findTsc(survey: Survey, { command }: Tool): Use[] {
  const scripts = scripted(survey);
  const configs = filesNamed(survey, /^tsconfig\.json$/);
  const paths = configs.map(({ file }) => file);
  const built = new Set(paths.flatMap((file) => builtWith(survey, file).filter((other) => other !== file)));
  const direct = configs.flatMap(({ folder, marker, file }): Use[] => {
    const dependencies = dependenciesOf(survey, folder);
    const program = 'vue-tsc' in dependencies ? 'vue-tsc' : 'tsc';
    const launcher = launcherOf(survey, folder, program, program === 'tsc' ? 'typescript' : program);
    if (!launcher || built.has(file) || scripts.some((use) => use.folder === folder)) return [];
    if (isBase(survey, file, paths) && !checkScript(survey, folder)) return [];
    // Without --build, tsc leaves out what a config refers to, which may be everything.
    const flags = referencesOf(survey, file).length > 0 ? command.replace('--noEmit', BUILD) : command;
    return [{ folder, marker, command: launcher.prefix + flags.replace('tsc', program), missing: launcher.missing }];
  });
  const isCovered = ({ folder }: Use): boolean => scripts.some((use) => use.coversInner && isBelow(folder, use.folder));
  return [...scripts, ...direct].filter((use) => !isCovered(use));
}

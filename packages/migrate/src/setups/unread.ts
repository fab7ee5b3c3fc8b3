import { basename, dirname, join } from 'node:path';
import { quoteForShell } from '@hookline/core';
import { realPath } from '@hookline/legacy/internal';
import { packageKey } from './documents.ts';
import { attempt, type Conversion, combine, leave, NoEquivalent } from './found-hook.ts';
import { hasFile, MIGRATED_EVENTS, type Project, readText } from './project.ts';
import { textOf } from './scripts.ts';

/** The managers that have no reader, by their config files and their key in `package.json`. */
const MANAGERS: readonly { name: string; files?: readonly string[]; key?: string }[] = [
  { name: 'overcommit', files: ['.overcommit.yml'] },
  { name: 'hk', files: ['hk.pkl', '.config/hk.pkl', 'hk.toml', 'hk.yaml', 'hk.yml', 'hk.json'] },
  { name: 'CaptainHook', files: ['captainhook.json'] },
  { name: 'GrumPHP', files: ['grumphp.yml', 'grumphp.yaml', 'grumphp.yml.dist', 'grumphp.dist.yml'] },
  { name: 'rusty-hook', files: ['.rusty-hook.toml', 'rusty-hook.toml'] },
  { name: 'yorkie', key: 'gitHooks' },
  { name: 'pre-commit from npm', key: 'pre-commit' },
];
/** Such as `.githooks`, `scripts/git-hooks` or `.cargo-husky/hooks`. Deeper ones are mostly templates and fixtures. */
const HOOKS_FOLDER = /^(?!(tests?|fixtures|examples?|templates?|vendor)\/)([^/]+\/)?[._]?(git[-_]?)?hooks$/i;

function otherManagers(project: Project): Conversion[] {
  return MANAGERS.flatMap(({ name, files = [], key }) => {
    const file = key && packageKey(project, key) ? 'package.json' : files.find((one) => hasFile(project, one));
    const why = 'migrate cannot read its config; its hooks run only where it has installed its scripts';
    return file ? [leave({ tool: 'other', file }, name, why)] : [];
  });
}

/** Scripts that are committed for each clone to install, and that this clone does not run. */
function unusedScripts(project: Project, { hooks, leftovers }: Conversion, commands: readonly string[]): Conversion[] {
  const installed = [...project.scripts.values()].flat().map(({ path }) => textOf(path));
  const callers = [...installed, ...hooks.map(({ command }) => command), ...commands];
  const isUsed = (file: string): boolean =>
    [...hooks, ...leftovers].some((one) => one.file === file) ||
    realPath(join(project.top, dirname(file))) === realPath(project.directories.original.path) ||
    installed.includes(textOf(join(project.top, file))) ||
    callers.some((text) => text.includes(file));
  const unused = [...project.tracked, ...project.untracked]
    .filter((file) => HOOKS_FOLDER.test(dirname(file)) && MIGRATED_EVENTS.includes(basename(file)))
    .filter((file) => hasFile(project, file) && !isUsed(file));
  return [...new Set(unused.map((file) => dirname(file)))].map((folder) => {
    const events = unused.filter((file) => dirname(file) === folder).map((file) => basename(file));
    const adopt = `hookline add --team ${quoteForShell(`./${folder}/${events[0]}`)} ${events[0]}`;
    const why = `Git does not run the scripts in this folder; to use one, add it as in \`${adopt}\``;
    return leave({ tool: 'scripts', file: `${folder}/` }, events.join(', '), why);
  });
}

/** The readers skip a `package.json` that they cannot decode, so report it here. */
function brokenManifest(project: Project): Conversion[] {
  const file = 'package.json';
  if (!hasFile(project, file) || packageKey(project, 'name') !== undefined) return [];
  const text = attempt(() => readText(project, file));
  return text instanceof NoEquivalent ? [leave({ tool: 'other', file }, 'any config in it', text.message)] : [];
}

/** Names the set-ups that no reader has handled. `commands` are those of the configured hooks. */
export const findUnconverted = (project: Project, others: Conversion, commands: readonly string[]): Conversion =>
  combine(...brokenManifest(project), ...otherManagers(project), ...unusedScripts(project, others, commands));

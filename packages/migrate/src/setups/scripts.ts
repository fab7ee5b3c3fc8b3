import { readdirSync, statSync } from 'node:fs';
import { basename, dirname, join, relative } from 'node:path';
import { quoteForShell } from '@hookline/core';
import { type Manager, managerOf, type Script } from '@hookline/legacy';
import { asideFolder, belongsToRepository, isExecutable, readHead, realPath } from '@hookline/legacy/internal';
import { EVENTS } from '@hookline/model';
import { callInGitDirectory } from '@hookline/model/internal';
import { dispatcherPolicy } from './dispatcher.ts';
import { isGarbled } from './encoding.ts';
import { type Conversion, combine, type FoundHook, inSequence, leave, NoEquivalent } from './found-hook.ts';
import { hasFile, type Project } from './project.ts';
import { linesOf, stepsOf } from './shell.ts';
import { callsLfs, hooksOfSteps, RUNS_LFS } from './steps.ts';

const tool = 'scripts';
const READ_BYTES = 256 * 1024;

/** The first 256 KiB of a script. */
export const textOf = (path: string): string => readHead(path, READ_BYTES);

/** Throws if the script that a manager generated goes on after `end`, since replacing it would lose those lines. */
export function requireUnedited({ scripts }: Project, event: string, manager: Manager, end: string): void {
  for (const { path } of scripts.get(event) ?? []) {
    const [, ...rest] = managerOf(path) === manager ? textOf(path).split(end) : [];
    if (linesOf(rest.at(-1) ?? '').length > 0) throw new NoEquivalent(`lines were added to the end of ${path}`);
  }
}

/** A path as `replaces` and messages show it: `.git/` stands for the Git directory, wherever that is. */
export function displayPath({ top, repository }: Project, path: string): string {
  const inGit = relative(repository.commonDir, path);
  if (!inGit.startsWith('..')) return `.git/${inGit}`;
  return relative(top, path).startsWith('..') ? path : relative(top, path);
}

function commandFor({ repository }: Project, file: string): string {
  if (!file.startsWith('.git/')) return quoteForShell(file.includes('/') ? file : `./${file}`);
  const isAside =
    dirname(join(repository.commonDir, file.slice(5))) === asideFolder(join(repository.commonDir, 'hooks'));
  // After `uninstall` Git runs the script itself, so under a global install this hook must tolerate its absence.
  return callInGitDirectory(quoteForShell(file.slice(5)), isAside);
}

function hookCalling(project: Project, event: string, path: string, name: string): FoundHook {
  const target = displayPath(project, realPath(path) ?? path);
  // A script that looks at its own path must be started through its link.
  const isSame = project.tracked.has(target) && !/\$\{?0|BASH_SOURCE|argv|__file__/.test(textOf(path));
  const file = isSame ? target : displayPath(project, project.pathAfterInstall(path));
  const origin = { tool, file, event, replaces: [file], committed: project.tracked.has(file) } as const;
  return { ...origin, name, command: commandFor(project, file), extras: {}, usesNodeBin: false };
}

function readFolder(project: Project, event: string): Conversion {
  const { original } = project.directories;
  const folder = join(original.path, `${event}.d`);
  if (!belongsToRepository(original) || !realPath(folder) || !statSync(folder).isDirectory()) return combine();
  const read = (path: string): Partial<Conversion> => {
    const source = { tool, file: displayPath(project, path) } as const;
    if (!isExecutable(path)) return leave(source, event, 'it is not executable, so it never ran');
    return { hooks: [hookCalling(project, event, path, basename(path).replace(/\.\w+$/, ''))] };
  };
  const paths = readdirSync(folder)
    .filter((name) => !/^\.|~$|\.sample$/.test(name))
    .sort()
    .map((name) => join(folder, name));
  return combine(...paths.filter((path) => hasFile(project, path)).map(read));
}

function readScript(project: Project, event: string, { path, executable }: Script): Partial<Conversion> {
  const text = textOf(path);
  const hook = hookCalling(project, event, path, `${event}-script`);
  if (!executable) return leave(hook, event, 'it is not executable, so it never ran');
  if (callsLfs(text)) return leave(hook, event, RUNS_LFS);
  const policy = dispatcherPolicy(text);
  const folder = policy && readFolder(project, event);
  if (folder && folder.hooks.length > 0 && folder.hooks.every(({ committed }) => committed === hook.committed)) {
    const paths = folder.hooks.map(({ file }) => join(project.directories.original.path, `${event}.d`, basename(file)));
    if (paths.map(textOf).some(callsLfs)) return leave(hook, event, RUNS_LFS);
    const hooks = folder.hooks.map((one) => ({ ...one, replaces: hook.replaces }));
    const advice = [`a file that you add to ${event}.d from now on needs \`hookline add\``];
    return { ...folder, hooks: policy === 'stop' ? inSequence(hooks) : hooks, advice };
  }
  const lines = linesOf(text);
  const isOneCall = lines.length === 1 && /^#!.*\b(ba|da)?sh$/m.test(text) && /\blint-staged\b/.test(text);
  const steps = isOneCall && !isGarbled(text) ? stepsOf(lines) : undefined;
  return { hooks: steps ? hooksOfSteps(hook, steps) : [hook] };
}

/** Whether the readers of the managers account for a script. */
function isManaged(project: Project, event: string, path: string, others: Conversion): boolean {
  const file = displayPath(project, path);
  const isTaken = others.hooks.some((hook) => hook.event === event && hook.replaces.includes(file));
  return managerOf(path) !== undefined || isTaken || /\/_\/husky\.sh"?$/m.test(textOf(path));
}

/** Reads the scripts in the hooks directory and in `<event>.d` that `others` has not accounted for. */
export function readScripts(project: Project, others: Conversion): Conversion {
  const readEvent = ([event, all]: [string, readonly Script[]]): Conversion => {
    const scripts = all.filter(({ path }) => !isManaged(project, event, path, others));
    const [first] = scripts;
    if (first && EVENTS.get(event)?.stdin === 'protocol') {
      return leave(
        { tool, file: displayPath(project, first.path) },
        event,
        'the event takes one hook only, and has it',
      );
    }
    // Assume that a binary hook runs `<event>.d`, since we cannot read it.
    const runsFolder = scripts.some(({ path, executable }) => executable && /\.d\b|\0/.test(textOf(path)));
    return combine(
      runsFolder ? {} : readFolder(project, event),
      ...scripts.map((script) => readScript(project, event, script)),
    );
  };
  return combine(...[...project.scripts].map(readEvent));
}

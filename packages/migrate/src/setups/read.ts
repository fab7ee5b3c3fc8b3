import { resolve } from 'node:path';
import { managerOf } from '@hookline/legacy';
import { passes, testsFor } from '@hookline/legacy/internal';
import { type Conversion, combine, type FoundHook } from './found-hook.ts';
import { readHusky } from './husky.ts';
import { readLefthook } from './lefthook/read.ts';
import { withStagedTasks } from './lint-staged/read.ts';
import { readPreCommit } from './pre-commit/read.ts';
import { MIGRATED_EVENTS, openProject, type Project, type ProjectContext } from './project.ts';
import { readScripts, textOf } from './scripts.ts';
import { linesOf } from './shell.ts';
import { readSimpleGitHooks } from './simple-git-hooks.ts';
import { findUnconverted } from './unread.ts';

/** All known shell text of an event, to search for calls of another manager. */
function shellOf(project: Project, event: string, { hooks, leftovers }: Conversion): string {
  const here = hooks.filter((hook) => hook.event === event);
  const huskyFiles = [...here, ...leftovers.filter(({ what }) => what === event)].filter(
    ({ tool, file }) => tool === 'husky' && file.endsWith(event),
  );
  const scripts = (project.scripts.get(event) ?? []).filter(({ path, executable }) => executable && !managerOf(path));
  const paths = [...huskyFiles.map(({ file }) => resolve(project.top, file)), ...scripts.map(({ path }) => path)];
  return [...here.map(({ command }) => command), ...paths.flatMap((path) => linesOf(textOf(path)))].join('\n');
}

/** A set-up may be committed and yet not be installed, as in a new clone or after a change of managers. */
function notInstalledAdvice({ scripts, repository }: Project, { hooks }: Conversion): string[] {
  const wasRunning = ({ tool, event, replaces }: FoundHook): boolean =>
    tool === 'scripts' ||
    replaces.some((value) => value.startsWith('.git/')) ||
    replaces
      .flatMap((value) => testsFor(value, repository))
      .some((test) => scripts.get(event)?.some(({ path }) => passes(path, test)));
  const idle = hooks.filter((hook) => !wasRunning(hook));
  const files = [...new Set(idle.map(({ file }) => file))];
  const isPart = hooks.some((hook) => files.includes(hook.file) && !idle.includes(hook));
  const events = isPart ? `${[...new Set(idle.map(({ event }) => event))].join(', ')} ` : '';
  return files.length === 0
    ? []
    : [`check that you want the ${events}hooks of ${files.join(', ')}: they were not installed in this clone`];
}

/**
 * Reads every set-up of a repository, and runs none of it. `commands` are those of the hooks that the user has
 * configured, which may call one of the tools already.
 */
export async function readSetups(context: ProjectContext, commands: readonly string[] = []): Promise<Conversion> {
  const project = await openProject(context);
  const starters = combine(readHusky(project), readSimpleGitHooks(project));
  const calls = (pattern: RegExp, event: string, result: Conversion): boolean =>
    [shellOf(project, event, result), ...commands].some((text) => pattern.test(text));
  const lefthook = readLefthook(project, (event) =>
    calls(new RegExp(`\\blefthook run "?(${event}|\\$)`), event, starters),
  );
  const managers = combine(starters, lefthook);
  const callsPreCommit = MIGRATED_EVENTS.some((event) =>
    calls(/\b(pre[-_]commit|prek) (run|hook-impl)\b/, event, managers),
  );
  const all = combine(managers, readPreCommit(project, callsPreCommit));
  const withScripts = combine(all, readScripts(project, all));
  const withLintStaged = await withStagedTasks(project, 'lint-staged', withScripts, commands);
  const result = await withStagedTasks(project, 'nano-staged', withLintStaged, commands);
  return combine(result, findUnconverted(project, result, commands), {
    advice: notInstalledAdvice(project, result),
  });
}

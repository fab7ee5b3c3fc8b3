import { join } from 'node:path';
import { packageTable } from '../documents.ts';
import type { FoundHook } from '../found-hook.ts';
import type { Project } from '../project.ts';
import { writesIndex } from '../shell.ts';

/** An argument such as `.` or `src/**` with which a command reaches files that it is not passed. */
const NAMES_MORE_FILES = /\s'?\.\/?'?(\s|$)|\s\S*\*/;

/** A task's command, and the script of `package.json` that it runs, if any. */
function textsOf(project: Project, { command, extras: { dir = '' } }: FoundHook): string[] {
  const name = /^(?:npm|pnpm|yarn|bun)(?: run(?:-script)?| -\S+)* (\S+)/.exec(command)?.[1];
  const script = name && packageTable(project, 'scripts', join(dir, 'package.json'))[name];
  return typeof script === 'string' ? [command, script] : [command];
}

/**
 * Marks lint-staged's tasks as parallel. The executor keeps tasks that share a file in order, but cannot know of files
 * that a command names itself, so such a command runs alone.
 */
export function markParallel(project: Project, tasks: readonly FoundHook[]): FoundHook[] {
  const isSafe = (task: FoundHook): boolean =>
    task.extras.fix === true &&
    !textsOf(project, task).some((text) => writesIndex(text) || NAMES_MORE_FILES.test(text));
  const globs = new Set(tasks.filter(isSafe).map(({ extras }) => JSON.stringify([extras.dir, extras.files])));
  return tasks.map((task) =>
    globs.size > 1 && isSafe(task) ? { ...task, extras: { ...task.extras, parallel: true } } : task,
  );
}

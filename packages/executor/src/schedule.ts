import type { Hook } from '@hookline/model';
import type { ExecuteOptions } from './types.ts';

/** Something to run, by name, once the tasks named in `after` have ended. */
export interface Task {
  readonly name?: string;
  readonly after?: readonly string[];
  readonly run: () => Promise<unknown>;
}

/** Runs tasks in their order, at most `limit` at once. A waiting task does not block later tasks. */
export async function runTasks(tasks: readonly Task[], limit: number): Promise<void> {
  const waiting = new Set(tasks);
  const unfinished = new Set(tasks.map(({ name }) => name));
  const running = new Set<Promise<unknown>>();
  try {
    while (waiting.size > 0 || running.size > 0) {
      for (const task of waiting) {
        if (running.size >= limit) break;
        if (task.after?.some((name) => unfinished.has(name))) continue;
        waiting.delete(task);
        const done: Promise<unknown> = task.run().finally(() => {
          unfinished.delete(task.name);
          running.delete(done);
        });
        running.add(done);
      }
      await Promise.race(running);
    }
  } finally {
    await Promise.allSettled(running);
  }
}

/** Splits hooks into stages that run one after another: neighbours marked parallel share one, any other is alone. */
export function toStages(hooks: readonly Hook[]): Hook[][] {
  const overlaps = (hook: Hook | undefined): boolean => hook?.kind === 'hookcmd' && hook.parallel;
  const stages: Hook[][] = [];
  for (const hook of hooks) {
    const last = stages.at(-1);
    if (last && overlaps(hook) && overlaps(last[0])) last.push(hook);
    else stages.push([hook]);
  }
  return stages;
}

function intersects(one: ReadonlySet<string> | undefined, other: ReadonlySet<string> | undefined): boolean {
  if (one && other) return [...one].some((file) => other.has(file));
  return (one ?? other)?.size !== 0;
}

/** For each hook of a stage, the earlier hooks that it must not overlap with: they have a common file, and either is a fixer. */
export async function conflictsIn(stage: readonly Hook[], filesOf: ExecuteOptions['filesOf']): Promise<Hook[][]> {
  const mayConflict = stage.length > 1 && stage.some(({ fix }) => fix);
  const lists = mayConflict && filesOf ? await Promise.all(stage.map(filesOf)) : [];
  const files = lists.map((list) => list && new Set(list));
  return stage.map((hook, at) =>
    stage.filter((earlier, before) => before < at && (earlier.fix || hook.fix) && intersects(files[before], files[at])),
  );
}

// A head start: a hook runs beside the fixers that it would wait for. Its result counts only if they wrote nothing.
import type { Hook } from '@hookline/model';
import type { FixerWatch, HookResult, WatchFixers } from './types.ts';

/** The head starts of one stage. */
export interface HeadStarts {
  /** Runs a hook early. Never rejects: whatever went wrong goes wrong again at the hook's turn. */
  readonly run: (hook: Hook, watchFixers: WatchFixers) => Promise<void>;
  /** Runs a fixer. If it wrote a file, all early runs have ended and are forgotten when this returns. */
  readonly runFixer: (fixer: () => Promise<HookResult | undefined>) => Promise<void>;
  /** At a hook's turn: the result of its early run, if that counts. */
  readonly take: (hook: Hook) => Promise<HookResult | undefined>;
  /** Forgets the early runs that were not taken. */
  readonly forgetAll: () => Promise<void>;
}

interface EarlyRun {
  readonly watch: FixerWatch;
  readonly controller: AbortController;
  readonly result: Promise<HookResult | undefined>;
}

/**
 * `attempt` runs a hook; when `cancel` is aborted, it asks the hook's processes to end and waits for them. `discard`
 * drops a hook's held-back output.
 */
export function createHeadStarts(
  attempt: (hook: Hook, cancel: AbortSignal) => Promise<HookResult | undefined>,
  discard: (hook: Hook) => void,
): HeadStarts {
  const runs = new Map<Hook, EarlyRun>();
  let runningFixers = 0;
  let lastStep: Promise<unknown> = Promise.resolve();

  /** No fixer starts while a watch begins, or before the runs that another fixer has spoilt are forgotten. */
  function inOrder<T>(step: () => T | Promise<T>): Promise<T> {
    const done = lastStep.then(step);
    lastStep = done.catch(() => {});
    return done;
  }

  // All end before any is forgotten, since two hooks may build into the same folder.
  async function forgetAll(): Promise<void> {
    const forgotten = [...runs];
    runs.clear();
    for (const [, { controller }] of forgotten) controller.abort();
    await Promise.all(forgotten.map(([, { result }]) => result));
    for (const [hook] of forgotten) discard(hook);
    for (const [, { watch }] of forgotten) await watch.forget();
  }

  async function hasWritten(fixer: HookResult | undefined): Promise<boolean> {
    if (fixer?.outcome === 'skipped') return false;
    if (fixer === undefined || fixer.fixed?.length) return true;
    const answers = await Promise.all([...runs.values()].map(({ watch }) => watch.hasWritten().catch(() => true)));
    return answers.includes(true);
  }

  return {
    async run(hook, watchFixers) {
      await inOrder(async () => {
        const watch = await watchFixers(runningFixers > 0).catch(() => undefined);
        if (!watch) return;
        const controller = new AbortController();
        const result = attempt(hook, controller.signal).catch(() => undefined);
        runs.set(hook, { watch, controller, result });
      });
      await runs.get(hook)?.result;
    },
    async runFixer(fixer) {
      // The head starts that are due at this same moment go first.
      await Promise.resolve();
      await inOrder(() => runningFixers++);
      let result: HookResult | undefined;
      try {
        result = await fixer();
      } finally {
        await inOrder(async () => {
          runningFixers--;
          if (await hasWritten(result)) await forgetAll();
        });
      }
    },
    async take(hook) {
      const early = runs.get(hook);
      runs.delete(hook);
      const result = await early?.result;
      if (early && !result) discard(hook);
      return result;
    },
    forgetAll,
  };
}

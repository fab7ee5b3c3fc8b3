// A head start: a hook runs beside the fixers that it would wait for. Its result counts only if they wrote nothing.
import type { FixerWatch, HookResult } from './types.ts';

/** The early run of one hook. */
export interface HeadStart {
  /** Runs the hook. Never rejects: whatever went wrong goes wrong again at the hook's turn. */
  readonly run: () => Promise<void>;
  /** Ends the run if the fixer that has just ended wrote a file. Without a result, the whole event is failing. */
  readonly afterFixer: (result: HookResult | undefined) => void;
  /** For when the run and the fixers have ended. Gives the result if it counts, and else forgets the run. */
  readonly settle: () => Promise<HookResult | undefined>;
}

/** `attempt` runs the hook. When `cancel` is aborted, it must ask the hook's processes to end, and wait for them. */
export function createHeadStart(
  watchFixers: () => Promise<FixerWatch>,
  attempt: (cancel: AbortSignal) => Promise<HookResult | undefined>,
): HeadStart {
  const controller = new AbortController();
  const cancel = (): void => controller.abort();
  const checks: Promise<void>[] = [];
  let watching: Promise<FixerWatch> | undefined;
  let result: HookResult | undefined;

  async function cancelIfWritten(watch: FixerWatch): Promise<void> {
    if (!controller.signal.aborted && (await watch.hasWritten())) cancel();
  }

  return {
    async run() {
      watching = watchFixers();
      result = await watching.then(() => attempt(controller.signal)).catch(() => undefined);
    },
    afterFixer(fixer) {
      if (watching === undefined || fixer?.outcome === 'skipped') return;
      if (fixer === undefined || fixer.fixed?.length) cancel();
      else checks.push(watching.then(cancelIfWritten).catch(cancel));
    },
    async settle() {
      await Promise.all(checks);
      const watch = await watching?.catch(() => undefined);
      watching = undefined;
      if (watch === undefined) return undefined;
      if (result && !controller.signal.aborted && (checks.length === 0 || (await watch.trusts(result)))) return result;
      await watch.forget();
      return undefined;
    },
  };
}

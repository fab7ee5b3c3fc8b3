import { setImmediate } from 'node:timers/promises';
import { Script } from 'node:vm';
import { errorCode } from '@hookline/git/internal';
import { CheckError } from './error.ts';

/** What ends a check early. */
export interface Limits {
  readonly signal?: AbortSignal | undefined;
  /** A value of `Date.now()`. */
  readonly deadline?: number | undefined;
}

const SLICE_MILLISECONDS = 100;
/** How long an item runs before it counts as slow. */
const FIRST_PATIENCE = 1000;
const SLOT = Symbol.for('hookline.checks');
const callSlot = new Script(`globalThis[Symbol.for('hookline.checks')]()`);

/** No timer or signal handler can stop a running regular expression, but V8 can stop a script. False after `timeout`. */
function runAsScript(work: () => void, timeout: number, breakOnSigint: boolean): boolean {
  Reflect.set(globalThis, SLOT, work);
  try {
    callSlot.runInThisContext({ breakOnSigint, ...(timeout < 2 ** 31 && { timeout }) });
    return true;
  } catch (error) {
    if (errorCode(error) === 'ERR_SCRIPT_EXECUTION_TIMEOUT') return false;
    if (errorCode(error) !== 'ERR_SCRIPT_EXECUTION_INTERRUPTED') throw error;
    // Node has swallowed the signal, which the program's own handlers have yet to see.
    process.kill(process.pid, 'SIGINT');
    throw new CheckError('interrupted', 'the check was interrupted');
  } finally {
    Reflect.deleteProperty(globalThis, SLOT);
  }
}

/**
 * Maps items with a pure function, which the deadline stops at any point. Signals are heard between items. A slow item
 * is stopped to listen for them, and started again so that Ctrl-C ends it at once. An item that `mayNeverEnd` is stopped
 * again and again, each time after twice as long, so that other signals are heard too.
 */
export async function mapInterruptibly<T, R>(
  items: readonly T[],
  work: (item: T, at: number) => R,
  { signal, deadline = Number.POSITIVE_INFINITY }: Limits,
  mayNeverEnd = false,
): Promise<R[]> {
  const results: R[] = [];
  let patience = FIRST_PATIENCE;
  const runSlice = (): void => {
    const end = Date.now() + SLICE_MILLISECONDS;
    for (let at = results.length; at < items.length && Date.now() < end; at++) results.push(work(items[at] as T, at));
  };
  while (results.length < items.length) {
    signal?.throwIfAborted();
    const left = Math.ceil(deadline - Date.now());
    if (left <= 0) throw new CheckError('timed-out', 'the check ran out of time');
    // `breakOnSigint` takes the program's handlers away for a moment and can lose a signal, so only a slow item gets it.
    if (runAsScript(runSlice, Math.min(left, patience), patience > FIRST_PATIENCE)) patience = FIRST_PATIENCE;
    else patience = mayNeverEnd ? patience * 2 : Number.POSITIVE_INFINITY;
    // Node hears a signal when its loop polls, which is between two turns.
    await setImmediate();
    await setImmediate();
  }
  return results;
}

/** Runs each action only when those that were given before it have ended. */
export type Turns = <T>(action: () => Promise<T>) => Promise<T>;

/** A new queue. */
export function takeTurns(): Turns {
  let last: Promise<unknown> = Promise.resolve();
  return (action) => {
    const result = last.then(action);
    last = result.catch(() => undefined);
    return result;
  };
}

/** Keeps a promise in a set until it has settled. */
export function track<T>(running: Set<Promise<unknown>>, promise: Promise<T>): Promise<T> {
  const tracked = promise.finally(() => running.delete(tracked));
  running.add(tracked);
  return tracked;
}

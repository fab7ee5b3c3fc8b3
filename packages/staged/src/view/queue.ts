/** Returns a function that runs actions one after another, in the order given. */
export function createQueue(): <T>(action: () => Promise<T>) => Promise<T> {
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

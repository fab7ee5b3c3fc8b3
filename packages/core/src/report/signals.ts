import { saveTerminal } from './terminal.ts';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;

/** A result, and the signal that the caller should now die of. */
export type Ended<Result> = Result & { readonly endedBy: NodeJS.Signals | undefined };

/** Runs an action that this process's signals abort, and then leaves the terminal as it was. */
export async function withSignals<Result>(action: (signal: AbortSignal) => Promise<Result>): Promise<Ended<Result>> {
  const controller = new AbortController();
  const { signal } = controller;
  const abort = (name: NodeJS.Signals): void => controller.abort(name);
  const restoreTerminal = saveTerminal();
  for (const name of SIGNALS) process.on(name, abort);
  try {
    return { ...(await action(signal)), endedBy: SIGNALS.find((name) => name === signal.reason) };
  } finally {
    if (signal.aborted) restoreTerminal();
    for (const name of SIGNALS) process.off(name, abort);
  }
}

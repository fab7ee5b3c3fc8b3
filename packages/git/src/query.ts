// Starting a process blocks Node for longer than most Git commands take, and reading its output asynchronously costs more
// still. So queries that are made together start from one `sh`, which runs them concurrently.
import { spawnSync } from 'node:child_process';
import { type GitContext, type GitOptions, type GitResult, git, gitEnv, resultOf } from './run.ts';

type QueryOptions = Pick<GitOptions, 'accept' | 'env'>;

interface PendingQuery {
  readonly context: GitContext;
  readonly args: readonly string[];
  /** Called without a result if the query has to run alone. */
  readonly settle: (result?: GitResult) => void;
}

/** Each query writes to a descriptor of its own, and `sh` can name only 3 to 9. */
const FIRST_FD = 3;
const BATCH_SIZE = 7;

/** The queries of this tick, by their folder and environment. */
const pending = new Map<string, PendingQuery[]>();

/** A pipeline and not background jobs, which would ignore Ctrl-C. Each exit status goes to stderr, after any message. */
function scriptFor(batch: readonly PendingQuery[]): string {
  let position = 0;
  const commands = batch.map(({ args }, at) => {
    const words = args.map(() => `"\${${++position}}"`).join(' ');
    return `{ command git ${words} >&${FIRST_FD + at} </dev/null; echo "status ${at} $?" >&2; }`;
  });
  return commands.join(' | ');
}

function runBatch(batch: readonly PendingQuery[]): void {
  const { output } = spawnSync('/bin/sh', ['-c', scriptFor(batch), 'sh', ...batch.flatMap(({ args }) => args)], {
    ...batch[0]?.context,
    stdio: ['ignore', 'ignore', 'pipe', ...batch.map(() => 'pipe' as const)],
    maxBuffer: Infinity,
  });
  const lines = output?.[2]?.toString().trimEnd().split('\n') ?? [];
  const isSilent = lines.length === batch.length;
  for (const [at, { settle }] of batch.entries()) {
    const stdout = output?.[FIRST_FD + at];
    // The queries share stderr, so one that fails with a message runs again to learn which message is its own.
    const status = (isSilent ? [0, 1] : [0]).find((code) => lines.includes(`status ${at} ${code}`));
    settle(stdout && status !== undefined ? resultOf(status, stdout, '') : undefined);
  }
}

function runPending(): void {
  for (const queries of pending.values()) {
    try {
      while (queries.length > 1) {
        runBatch(queries.slice(0, BATCH_SIZE));
        queries.splice(0, BATCH_SIZE);
      }
    } catch {
      // Node refuses an argument. Running alone gives the error to the query that has it.
    }
    for (const { settle } of queries) settle();
  }
  pending.clear();
}

/** Runs a Git command that changes nothing, concurrently with the other queries of this tick. It fails as `git` does. */
export async function query(
  context: GitContext,
  args: readonly string[],
  options: QueryOptions = {},
): Promise<GitResult> {
  const own = { cwd: context.cwd, env: gitEnv(context, options) };
  const key = JSON.stringify(own);
  const result = await new Promise<GitResult | undefined>((settle) => {
    // The microtask comes first, so that all promise callbacks that are ready can still add their queries.
    if (pending.size === 0) queueMicrotask(() => process.nextTick(runPending));
    pending.set(key, [...(pending.get(key) ?? []), { context: own, args, settle }]);
  });
  const isAnswer = result && (result.status === 0 || options.accept?.includes(result.status));
  return isAnswer ? result : git(context, args, { ...options, brief: true });
}

import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { errorCode } from './errno.ts';
import { GitError } from './error.ts';

/** Where Git is started, and with which environment. */
export interface GitContext {
  readonly cwd: string;
  readonly env: Readonly<Record<string, string | undefined>>;
}

/** Options of one Git call. */
export interface GitOptions {
  readonly input?: string | Uint8Array;
  /** Exit codes other than 0 that are an answer and not a failure. */
  readonly accept?: readonly number[];
  /** Added to the context's environment; `undefined` unsets. */
  readonly env?: GitContext['env'];
  /** Git answers at once, so block for it: setting up streams for its output would take longer than the call. */
  readonly brief?: boolean;
}

/** What a Git call printed, untrimmed. `bytes` is stdout before decoding. */
export interface GitResult {
  readonly status: number;
  readonly stdout: string;
  readonly bytes: Buffer;
  readonly stderr: string;
}

const BROKEN_CONFIG = /bad config|bad \w+ config value|invalid key|bogus (config|format)|include depth|missing value/;

interface Ending {
  readonly status: number | undefined;
  readonly signal: string | undefined;
  /** Why Git could not be started. */
  readonly code: string | undefined;
  readonly stdout: Uint8Array;
  readonly stderr: Uint8Array;
}

const NOTHING = new Uint8Array();

/** Not through execa: loading it and its work around each call would be a sixth of a commit's time. */
function runBlocking({ cwd, env }: GitContext, args: readonly string[], input: GitOptions['input']): Ending {
  const { status, signal, error, stdout, stderr } = spawnSync('git', args, {
    cwd,
    env,
    maxBuffer: Number.POSITIVE_INFINITY,
    ...(input === undefined ? { stdio: ['ignore', 'pipe', 'pipe'] } : { input }),
  });
  return {
    status: status ?? undefined,
    signal: signal ?? undefined,
    code: errorCode(error),
    stdout: stdout ?? NOTHING,
    stderr: stderr ?? NOTHING,
  };
}

async function runInBackground(
  context: GitContext,
  args: readonly string[],
  input: GitOptions['input'],
): Promise<Ending> {
  const { execa } = await import('execa');
  const { exitCode, signal, code, stdout, stderr } = await execa('git', args, {
    ...context,
    extendEnv: false,
    ...(input === undefined ? { stdin: 'ignore' as const } : { input }),
    encoding: 'buffer',
    maxBuffer: Number.POSITIVE_INFINITY,
    stripFinalNewline: false,
    reject: false,
    cleanup: false,
  });
  return { status: exitCode, signal, code, stdout, stderr };
}

/** Runs `git` to its end. Throws a {@link GitError} unless it exits with 0 or an accepted code. */
export async function git(context: GitContext, args: readonly string[], options: GitOptions = {}): Promise<GitResult> {
  // Messages are matched in English. GIT_CONFIG would redirect `git config` alone, and no other command.
  const place = { cwd: context.cwd, env: { ...context.env, LANGUAGE: 'en', GIT_CONFIG: undefined, ...options.env } };
  const ending = options.brief
    ? runBlocking(place, args, options.input)
    : await runInBackground(place, args, options.input);
  const { status, stdout } = ending;
  if (status === undefined) throw didNotRun(context, ending.signal, ending.code);
  const bytes = Buffer.from(stdout.buffer, stdout.byteOffset, stdout.length);
  const stderr = Buffer.from(ending.stderr).toString();
  if (status !== 0 && !options.accept?.includes(status)) throw refusal(args, stderr);
  return {
    status,
    bytes,
    stderr,
    get stdout(): string {
      return bytes.toString();
    },
  };
}

/** Words Git's own complaint as an error. */
export function refusal(args: readonly string[], stderr: string): GitError {
  const message = stderr.trim().replace(/^(fatal|error): /gm, '') || `\`git ${args.join(' ')}\` failed`;
  return BROKEN_CONFIG.test(message)
    ? new GitError('bad-config', message, 'correct that place in a text editor; Git itself cannot read it')
    : new GitError('git-failed', message);
}

function didNotRun(context: GitContext, signal: string | undefined, code: string | undefined): GitError {
  if (signal) return new GitError('git-failed', `git was ended by ${signal}`);
  if (!statSync(context.cwd, { throwIfNoEntry: false })?.isDirectory()) {
    // Node has put this character in the place of bytes that it could not decode.
    return context.cwd.includes('\uFFFD')
      ? new GitError('no-such-folder', `the path '${context.cwd}' is not UTF-8`, 'rename that folder')
      : new GitError('no-such-folder', `'${context.cwd}' is not a folder`, 'check the path');
  }
  if (code !== 'ENOENT') return new GitError('git-failed', `cannot start git in '${context.cwd}' (${code})`);
  return new GitError(
    'git-missing',
    'git was not found on PATH',
    'install Git 2.32 or later, or add its folder to PATH',
  );
}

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
  /** Gets stderr as it arrives, to show progress. Not with `brief`. */
  readonly onStderr?: ((text: string) => void) | undefined;
}

/** What a Git call printed, untrimmed. `bytes` is stdout before decoding. */
export interface GitResult {
  readonly status: number;
  readonly stdout: string;
  readonly bytes: Buffer;
  readonly stderr: string;
}

const BROKEN_CONFIG = /bad config|bad \w+ config value|invalid key|bogus (config|format)|include depth|missing value/;

interface GitExit {
  readonly exitCode?: number | null | undefined;
  readonly signal?: string | null | undefined;
  /** Why Git could not be started. */
  readonly code?: string | undefined;
  readonly stdout: Uint8Array;
  readonly stderr: Uint8Array;
}

/** Not through execa: loading it and its work around each call would be a sixth of a commit's time. */
function runBlocking(context: GitContext, args: readonly string[], { input }: GitOptions): GitExit {
  const stdin = input === undefined ? { stdio: ['ignore' as const] } : { input };
  const result = spawnSync('git', args, { ...context, ...stdin, maxBuffer: Infinity });
  return { ...result, exitCode: result.status, code: errorCode(result.error) };
}

async function runAsync(
  context: GitContext,
  args: readonly string[],
  { input, onStderr }: GitOptions,
): Promise<GitExit> {
  const { execa } = await import('execa');
  const subprocess = execa('git', args, {
    ...context,
    extendEnv: false,
    ...(input === undefined ? { stdin: 'ignore' as const } : { input }),
    encoding: 'buffer',
    maxBuffer: Infinity,
    stripFinalNewline: false,
    reject: false,
    cleanup: false,
  });
  if (onStderr) subprocess.stderr.on('data', (chunk) => onStderr(String(chunk)));
  return subprocess;
}

/** Messages are matched in English. GIT_CONFIG would redirect `git config` alone, and no other command. */
export const gitEnv = (context: GitContext, options: GitOptions): GitContext['env'] => ({
  ...context.env,
  LANGUAGE: 'en',
  GIT_CONFIG: undefined,
  ...options.env,
});

/** A result whose output is decoded only if it is read as text. */
export function resultOf(status: number, bytes: Buffer, stderr: string): GitResult {
  return {
    status,
    bytes,
    stderr,
    get stdout(): string {
      return bytes.toString();
    },
  };
}

/** Runs `git` to its end. Throws a {@link GitError} unless it exits with 0 or an accepted code. */
export async function git(context: GitContext, args: readonly string[], options: GitOptions = {}): Promise<GitResult> {
  const settings = { cwd: context.cwd, env: gitEnv(context, options) };
  const exit = await (options.brief ? runBlocking : runAsync)(settings, args, options);
  const { exitCode: status, stdout } = exit;
  if (typeof status !== 'number') throw startError(context, exit);
  const stderr = Buffer.from(exit.stderr).toString();
  if (status !== 0 && !options.accept?.includes(status)) throw errorFromStderr(args, stderr);
  return resultOf(status, Buffer.from(stdout.buffer, stdout.byteOffset, stdout.length), stderr);
}

/** Turns Git's error message into a {@link GitError}. */
export function errorFromStderr(args: readonly string[], stderr: string): GitError {
  const message = stderr.trim().replace(/^(fatal|error): /gm, '') || `\`git ${args.join(' ')}\` failed`;
  return BROKEN_CONFIG.test(message)
    ? new GitError('bad-config', message, 'correct that place in a text editor; Git itself cannot read it')
    : new GitError('git-failed', message);
}

function startError(context: GitContext, { signal, code }: GitExit): GitError {
  if (signal) return new GitError('git-failed', `git was ended by ${signal}`);
  if (!statSync(context.cwd, { throwIfNoEntry: false })?.isDirectory()) {
    // Node decodes invalid UTF-8 to this character.
    return context.cwd.includes('\uFFFD')
      ? new GitError('no-such-folder', `the path '${context.cwd}' is not UTF-8`, 'rename that folder')
      : new GitError('no-such-folder', `'${context.cwd}' is not a folder`, 'check the path');
  }
  if (code !== 'ENOENT') return new GitError('git-failed', `cannot start git in '${context.cwd}' (${code})`);
  const hint = 'install Git 2.32 or later, or add its folder to PATH';
  return new GitError('git-missing', 'git was not found on PATH', hint);
}

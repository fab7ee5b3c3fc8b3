import { statSync } from 'node:fs';
import { execa, execaSync } from 'execa';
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

/** Runs `git` to its end. Throws a {@link GitError} unless it exits with 0 or an accepted code. */
export async function git(context: GitContext, args: readonly string[], options: GitOptions = {}): Promise<GitResult> {
  const settings = {
    cwd: context.cwd,
    // Messages are matched in English. GIT_CONFIG would redirect `git config` alone, and no other command.
    env: { ...context.env, LANGUAGE: 'en', GIT_CONFIG: undefined, ...options.env },
    extendEnv: false,
    ...(options.input === undefined ? { stdin: 'ignore' as const } : { input: options.input }),
    encoding: 'buffer',
    maxBuffer: Number.POSITIVE_INFINITY,
    stripFinalNewline: false,
    reject: false,
  } as const;
  const result = options.brief
    ? execaSync('git', args, settings)
    : await execa('git', args, { ...settings, cleanup: false });
  if (result.exitCode === undefined) throw didNotRun(context, result.signal, result.code);
  const bytes = Buffer.from(result.stdout.buffer, result.stdout.byteOffset, result.stdout.length);
  const stderr = Buffer.from(result.stderr).toString();
  if (result.exitCode !== 0 && !options.accept?.includes(result.exitCode)) throw refusal(args, stderr);
  return {
    status: result.exitCode,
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

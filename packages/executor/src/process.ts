import { closeSync, existsSync, openSync } from 'node:fs';
import { constants, getPriority, setPriority } from 'node:os';
import { resolve } from 'node:path';
import type { Hook } from '@hookline/model';
import { needsShell } from '@hookline/model/internal';
import type { execa, Options } from 'execa';
import type { Call, ExecuteOptions, HookResult } from './types.ts';

/** One call of a hook, with the stdin and the file descriptors for output that its processes get. */
export interface Launch {
  readonly hook: Hook;
  readonly call: Call;
  readonly stdin: ExecuteOptions['stdin'];
  readonly outputs: readonly [stdout: number, stderr: number];
  /** The run may be thrown away, so it leaves the CPU to the hooks that are waited for. */
  readonly isEarly: boolean;
}

/** How one or more processes of a hook ended. */
export type HookExit = Pick<HookResult, 'status' | 'problem' | 'unstarted'>;

/** What starts a hook's processes, and the ids of those that are running. */
interface Spawner {
  readonly execa: typeof execa;
  readonly pids: Set<number>;
}

const SHELL = '/bin/sh';
/** Git does not report these signals either. */
const QUIET_SIGNALS = ['SIGINT', 'SIGQUIT', 'SIGPIPE'];

/** The status that a shell reports for a process that a signal ended. */
export const statusAfter = (signal: NodeJS.Signals): number => 128 + constants.signals[signal];

const unstarted = (problem: string): HookExit => ({ status: 1, unstarted: true, problem });

/** Words the errno of a failed start. The runtime's `launch.sh` uses the same words. */
function startFailure(code: string | undefined, file: string, { cwd, env }: Call): string | undefined {
  if (code === 'E2BIG') return 'its arguments and environment are too long for this system';
  const folders = file.includes('/') ? [''] : (env.PATH ?? '').split(':');
  if (code === 'ENOENT' && folders.some((folder) => existsSync(resolve(cwd, folder, file)))) {
    return 'the interpreter on its #! line is missing, or that line ends in CRLF';
  }
  return code === 'ENOENT' || code === 'ENOTDIR' || code === 'EACCES' ? 'not found, or not executable' : code;
}

function openStdin({ hook, stdin }: Launch): number | 'inherit' | 'ignore' {
  if (stdin === 'inherit') return stdin;
  try {
    if (hook.interactive) return openSync('/dev/tty', 'r');
  } catch {
    // There is no terminal.
  }
  return stdin ? openSync(stdin.file, 'r') : 'ignore';
}

function lowerPriority(pid: number): void {
  try {
    setPriority(pid, Math.min(getPriority() + 10, constants.priority.PRIORITY_LOW));
  } catch {
    // The process has already ended, or a sandbox forbids it.
  }
}

async function spawn(launch: Launch, [file = '', ...args]: string[], spawner: Spawner): Promise<HookExit> {
  const { execa, pids } = spawner;
  const { cwd, env } = launch.call;
  const stdin = openStdin(launch);
  // execa passes on any file descriptor, but its types stop at 9.
  const stdio = [stdin, ...launch.outputs] as Options['stdio'];
  const subprocess = execa(file, args, { cwd, env, stdio, extendEnv: false, reject: false, cleanup: false });
  if (typeof stdin === 'number') closeSync(stdin);
  if (subprocess.pid) pids.add(subprocess.pid);
  if (subprocess.pid && launch.isEarly) lowerPriority(subprocess.pid);
  const { exitCode, signal, code } = await subprocess;
  if (subprocess.pid) pids.delete(subprocess.pid);
  if (exitCode !== undefined) return { status: exitCode };
  if (signal) {
    return { status: statusAfter(signal), problem: QUIET_SIGNALS.includes(signal) ? undefined : `died of ${signal}` };
  }
  // As in Git, a file without a `#!` line is a shell script.
  if (code === 'ENOEXEC') return spawn(launch, [SHELL, '-c', '"$0" "$@"', file, ...args], spawner);
  const program = launch.call.launcher?.[0] ?? launch.hook.command;
  return unstarted(`cannot start '${program}': ${startFailure(code, file, launch.call)}`);
}

/** Runs a hook's command once with these arguments. */
export async function runProcess(launch: Launch, args: readonly string[], spawner: Spawner): Promise<HookExit> {
  const { hook, call } = launch;
  const { command } = hook;
  if (command === '') return unstarted('has an empty command');
  // With the dot, the test also fails for a file, and for a folder that may not be entered.
  if (!existsSync(`${call.cwd}/.`)) return unstarted(`cannot start in '${hook.dir ?? call.cwd}': no such folder`);
  const words = needsShell(hook) ? [SHELL, '-c', args.length > 0 ? `${command} "$@"` : command, command] : [command];
  return spawn(launch, [...(call.launcher ?? []), ...words, ...args], spawner);
}

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { GitContext } from '@hookline/git';

/**
 * Runs an action and then a shell script, like `finally`, but also if this process is killed: the script waits in a
 * session of its own for its stdin to close. In the script, `$ended` is empty after a kill.
 */
export async function withCleanup<T>(
  { cwd, env }: GitContext,
  script: string,
  args: readonly string[],
  action: () => Promise<T>,
): Promise<T> {
  const shell = spawn('/bin/sh', ['-c', `read -r ended\n${script}`, 'hookline', ...args], {
    cwd,
    env,
    detached: true,
    stdio: ['pipe', 'ignore', 'inherit'],
  });
  await once(shell, 'spawn');
  const exited = once(shell, 'exit');
  // If somebody has ended the shell, the action's own result still counts.
  shell.stdin.on('error', () => {});
  try {
    return await action();
  } finally {
    shell.stdin.end('yes\n');
    await exited;
  }
}

/** Runs an action with a new folder, which is removed afterwards. */
export function withTemporaryFolder<T>(context: GitContext, action: (folder: string) => Promise<T>): Promise<T> {
  const folder = mkdtempSync(join(tmpdir(), 'hookline-'));
  return withCleanup(context, 'rm -rf -- "$1"', [folder], () => action(folder));
}

// After a kill, a changed stand-in holds either the hook's work or the user's later work. The time of death tells which.
import { spawn } from 'node:child_process';
import { lstatSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTime } from './disk.ts';

/** The file in a backup whose time is the last moment at which the run is known to have lived. */
const ALIVE = 'alive';
const HEARTBEAT_MS = 250;

/**
 * `read` returns when the run's end of the pipe closes. The script then holds the run's stderr for a tick of the file
 * system's clock, so that whatever a caller writes after reading that to its end has a later time.
 */
const WATCHER = 'read line; { test -f "$1" && echo >"$1" && sleep 0.02; } 2>/dev/null';

const watchers = new Map<string, () => void>();

/** Has the time of this process's death recorded in a backup's folder. */
export function watchForDeath(folder: string): void {
  const file = join(folder, ALIVE);
  writeFileSync(file, '');
  // In a session of its own, the watcher outlives a kill of the process group. The heartbeat covers a power cut.
  const options = { cwd: '/', env: { PATH: '/bin:/usr/bin' }, detached: true };
  const watcher = spawn('/bin/sh', ['-c', WATCHER, 'hookline-backup', file], {
    ...options,
    stdio: ['pipe', 2, 'ignore'],
  });
  watcher.on('error', () => {}).unref();
  const heartbeat = setInterval(() => setTime(file, Date.now()), HEARTBEAT_MS).unref();
  watchers.set(folder, () => {
    clearInterval(heartbeat);
    watcher.kill('SIGKILL');
    watcher.stdin?.destroy();
  });
}

/** Ends {@link watchForDeath}, if this process has started it. */
export function stopWatchingForDeath(folder: string): void {
  watchers.get(folder)?.();
  watchers.delete(folder);
}

/** Whether a file was last changed while the backup's run lived. False for a backup that does not record that time. */
export function isUntouchedSinceDeath(folder: string, path: string): boolean {
  const [alive, file] = [join(folder, ALIVE), path].map((one) => lstatSync(one, { throwIfNoEntry: false }));
  return alive !== undefined && file !== undefined && file.ctimeMs <= alive.mtimeMs;
}

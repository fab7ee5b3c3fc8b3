import { execaSync } from 'execa';
import { until } from './sandbox.ts';

/** Whether a process still runs. One that has ended and that nobody has collected does not. */
export const isAlive = (pid) =>
  /^\s*[^Z\s]/.test(execaSync('ps', ['-o', 'stat=', '-p', `${pid}`], { reject: false }).stdout);

/** Waits until hooks have written this many process ids, one a line, to the file `pids`. */
export async function pidsIn(folder, count) {
  const read = () => (folder.exists('pids') ? folder.read('pids').split('\n').slice(0, -1) : []);
  await until(() => read().length >= count);
  return read();
}

/** A shell command that waits for a file, and fails if it never comes. */
export const awaitFile = (name) =>
  `i=0; until [ -e ${name} ]; do i=$((i+1)); [ $i -lt 1200 ] || exit 99; sleep 0.05; done`;

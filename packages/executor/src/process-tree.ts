import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';

/**
 * Hooks stay in our process group, since a new session would lose the terminal. To find the processes of a hook even
 * after their parent has exited, each inherits a mark in this variable.
 */
export const MARK_VARIABLE = 'HOOKLINE_JOB';

/** How long a hook has to clean up before it is killed. */
const GRACE_MS = 1500;

interface Process {
  readonly pid: number;
  readonly parent: number;
  readonly marked: boolean;
}

function readProc(pid: string, file: string): string {
  try {
    return readFileSync(`/proc/${pid}/${file}`, 'latin1');
  } catch {
    return '';
  }
}

function fromProc(mark: string): Process[] {
  return readdirSync('/proc').flatMap((pid) => {
    const [, state, parent] = /^.*\) (\S) (\d+)/s.exec(/^\d+$/.test(pid) ? readProc(pid, 'stat') : '') ?? [];
    if (state === undefined || state === 'Z') return [];
    return [{ pid: Number(pid), parent: Number(parent), marked: readProc(pid, 'environ').includes(mark) }];
  });
}

function fromPs(mark: string): Process[] {
  const environment = process.platform === 'darwin' ? '-E' : '-e';
  // On the BSDs, all that follows a `=` is the heading of one column.
  const args = `-A ${environment} -ww -o pid= -o ppid= -o stat= -o command=`.split(' ');
  const env = { ...process.env, PATH: `${process.env.PATH}:/bin:/usr/bin` };
  return (spawnSync('ps', args, { env, encoding: 'utf8', maxBuffer: Number.POSITIVE_INFINITY }).stdout ?? '')
    .split('\n')
    .flatMap((line) => {
      const [, pid, parent] = /^\s*(\d+)\s+(\d+)\s+[^Z\s]/.exec(line) ?? [];
      return pid ? [{ pid: Number(pid), parent: Number(parent), marked: line.includes(mark) }] : [];
    });
}

function exists(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

/** The living processes that are known, are marked, or descend from either. */
function findTree(known: ReadonlySet<number>, mark: string): Set<number> {
  const processes = existsSync('/proc/self/stat') ? fromProc(mark) : fromPs(mark);
  // A sandbox may forbid `ps`. Then there are only the processes that we started ourselves.
  if (processes.length === 0) return new Set([...known].filter(exists));
  const tree = new Set(processes.filter(({ pid, marked }) => marked || known.has(pid)).map(({ pid }) => pid));
  for (const ancestor of tree) for (const { pid, parent } of processes) if (parent === ancestor) tree.add(pid);
  return tree;
}

function send(pids: Iterable<number>, signal: NodeJS.Signals): void {
  for (const pid of pids) {
    try {
      process.kill(pid, signal);
    } catch {
      // It has ended in the meantime, or it has become another user's.
    }
  }
}

/** Sends a signal to all of a hook's processes, and kills those that have not ended after a short while. */
export async function killTree(roots: ReadonlySet<number>, mark: string, signal: NodeJS.Signals): Promise<void> {
  let tree = findTree(roots, mark);
  send(tree, signal);
  // A shell makes background jobs ignore SIGINT, so SIGTERM follows before SIGKILL does.
  for (const next of signal === 'SIGTERM' ? (['SIGKILL'] as const) : (['SIGTERM', 'SIGKILL'] as const)) {
    const deadline = Date.now() + (next === 'SIGKILL' ? GRACE_MS : GRACE_MS / 3);
    for (; tree.size > 0 && Date.now() < deadline; tree = findTree(tree, mark)) await sleep(15);
    send(tree, next);
  }
  // A process that forked while it was being killed has left a child.
  for (let round = 0; tree.size > 0 && round < 20; round++) {
    await sleep(10);
    tree = findTree(tree, mark);
    send(tree, 'SIGKILL');
  }
}

/** Sends SIGTERM to all of a hook's processes, and waits for them however long they take, or until `stop`. */
export async function terminateTree(roots: ReadonlySet<number>, mark: string, stop: AbortSignal): Promise<void> {
  let tree = findTree(roots, mark);
  send(tree, 'SIGTERM');
  for (let pause = 10; tree.size > 0 && !stop.aborted; pause = Math.min(pause * 1.5, 200)) {
    await sleep(pause);
    tree = findTree(tree, mark);
  }
}

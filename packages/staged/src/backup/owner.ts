import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { errorCode } from '@hookline/git/internal';

/** A process. `start` tells it from a later one with the same id: `t<clock ticks>` or `s<seconds since 1970>`. */
export interface Owner {
  readonly pid: number;
  readonly start: string;
}

const CLOCK_SLACK_SECONDS = 5;

function fromProc(pid: number): { state: string; start: string } | undefined {
  try {
    const stat = readFileSync(`/proc/${pid}/stat`, 'latin1');
    // The program's name comes first, and may hold spaces and brackets.
    const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
    return { state: fields[0] ?? '', start: `t${fields[19]}` };
  } catch {
    return undefined;
  }
}

/** Whether a process runs that started around that time. One that is killed and not yet collected does not. */
function runsSince(pid: number, seconds: number): boolean {
  const env = { PATH: '/bin:/usr/bin', LC_ALL: 'C', TZ: 'UTC' };
  const { stdout } = spawnSync('ps', ['-o', 'stat=', '-o', 'lstart=', '-p', String(pid)], { env, encoding: 'utf8' });
  const [, state, time] = /^\s*(\S+)\s+(\S.*\S)/.exec(stdout ?? '') ?? [];
  // Without an answer, the process that has the id is taken for the owner.
  if (state === undefined) return true;
  return !state.startsWith('Z') && !(Math.abs(Date.parse(`${time} UTC`) / 1000 - seconds) > CLOCK_SLACK_SECONDS);
}

/** This process. */
export function self(): Owner {
  return { pid: process.pid, start: fromProc(process.pid)?.start ?? `s${Math.round(performance.timeOrigin / 1000)}` };
}

/** Whether the process still runs. */
export function isAlive({ pid, start }: Owner): boolean {
  try {
    process.kill(pid, 0);
  } catch (error) {
    if (errorCode(error) !== 'EPERM') return false;
  }
  if (start.startsWith('s')) return runsSince(pid, Number(start.slice(1)));
  const now = fromProc(pid);
  // A killed process keeps its id for as long as nobody collects it.
  return now !== undefined && now.start === start && now.state !== 'Z';
}

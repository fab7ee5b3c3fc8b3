import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { errorCode } from '@hookline/git/internal';

/** A process. `start` tells it from a later one with the same id: `t<clock ticks>` or `s<seconds since 1970>`. */
export interface ProcessIdentity {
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

/** Whether the process with this id started around that time, and is no zombie. */
function runsSince(pid: number, seconds: number): boolean {
  const env = { PATH: '/bin:/usr/bin', LC_ALL: 'C', TZ: 'UTC' };
  const { stdout } = spawnSync('ps', ['-o', 'stat=', '-o', 'lstart=', '-p', String(pid)], { env, encoding: 'utf8' });
  const [, state, time] = /^\s*(\S+)\s+(\S.*\S)/.exec(stdout ?? '') ?? [];
  // Without `ps`, assume that the owner still runs.
  if (state === undefined) return true;
  return !state.startsWith('Z') && !(Math.abs(Date.parse(`${time} UTC`) / 1000 - seconds) > CLOCK_SLACK_SECONDS);
}

/** This process. */
export function self(): ProcessIdentity {
  return { pid: process.pid, start: fromProc(process.pid)?.start ?? `s${Math.round(performance.timeOrigin / 1000)}` };
}

/** Whether the process still runs. */
export function isAlive({ pid, start }: ProcessIdentity): boolean {
  try {
    process.kill(pid, 0);
  } catch (error) {
    if (errorCode(error) !== 'EPERM') return false;
  }
  if (start.startsWith('s')) return runsSince(pid, Number(start.slice(1)));
  const now = fromProc(pid);
  // A killed process keeps its id while it is a zombie.
  return now !== undefined && now.start === start && now.state !== 'Z';
}

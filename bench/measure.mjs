// Lets contestants take turns. A contestant has a `repo`, a `command`, and `prepare` and `verify`, which are not timed.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';

const GNU_TIME = ['/usr/bin/time', 'gtime'].find((file) => spawnSync(file, ['-f', '%M', 'true']).status === 0);

async function turn({ name, repo, command, prepare, verify }, round, wrapper = []) {
  // Everything else here is synchronous, and Ctrl-C has to get through.
  await setImmediate();
  try {
    prepare?.(round);
    const start = performance.now();
    const stdout = repo.run([...wrapper, ...command]);
    const milliseconds = performance.now() - start;
    verify(round, stdout);
    return milliseconds;
  } catch (error) {
    throw new Error(`${name} failed in round ${round}: ${error.message}`);
  }
}

/** The resident size of the largest process, in bytes. It is measured in a round that is not timed. */
async function peakMemory(contestant, round) {
  const report = join(contestant.repo.folder, 'memory');
  await turn(contestant, round, [GNU_TIME, '-f', '%M', '-o', report]);
  return Number(contestant.repo.read(report)) * 1024;
}

/** How many Git processes the tool starts: those in Git's own trace, less the command itself and Git's helpers. */
async function gitProcesses(contestant, round) {
  const trace = join(contestant.repo.folder, 'trace');
  contestant.repo.write(trace, '');
  await turn(contestant, round, ['env', `GIT_TRACE2_EVENT=${trace}`]);
  const events = contestant.repo.read(trace).split('\n').filter(Boolean).map(JSON.parse);
  const starts = events.filter(({ event }) => event === 'start');
  const helpers = events.filter(({ event, child_class }) => event === 'child_start' && child_class !== 'hook');
  return starts.length - helpers.length - (contestant.command[0] === 'git' ? 1 : 0);
}

/** Each contestant with its `times`, and either its `gits` or, given GNU time, its `memory`. Round 1 only warms up. */
export async function measure(contestants, rounds, withMemory) {
  const rows = contestants.map((contestant) => ({ ...contestant, times: [] }));
  for (let round = 1; round <= rounds + 1; round++) {
    // Each round starts with another contestant, and every other one goes backwards, to vary the neighbours.
    const order = rows.map((_, index) => rows[(index + Math.floor(round / 2)) % rows.length]);
    for (const row of round % 2 ? order : order.toReversed()) {
      const milliseconds = await turn(row, round);
      if (round > 1) row.times.push(milliseconds);
    }
  }
  if (withMemory && GNU_TIME) for (const row of rows) row.memory = await peakMemory(row, rounds + 2);
  if (!withMemory) for (const row of rows) row.gits = await gitProcesses(row, rounds + 2);
  return rows;
}

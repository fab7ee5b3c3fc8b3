import { cpSync, rmSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect } from 'vitest';

const PRELOAD = `--require ${JSON.stringify(fileURLToPath(new URL('kill-at-step.cjs', import.meta.url)))}`;

/** Repeats a trial from the same state, with an environment that kills it one step later each time, until it passes. */
export async function atEachStep(repo, sandbox, trial) {
  const pristine = sandbox.top.path('pristine');
  const exactly = { recursive: true, verbatimSymlinks: true };
  cpSync(repo.dir, pristine, exactly);
  for (let step = 0; ; step++) {
    const run = await trial({ NODE_OPTIONS: PRELOAD, KILL_AT_STEP: String(step) }, `at step ${step}`);
    if (run.signal !== 'SIGKILL') {
      expect(run.exitCode, run.stderr).toBe(0);
      expect(step).toBeGreaterThan(5);
      return;
    }
    rmSync(repo.dir, { recursive: true });
    cpSync(pristine, repo.dir, exactly);
  }
}

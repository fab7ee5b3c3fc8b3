// The main job, as every kind of install has to do it.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { writeFile } from '../scratch.mjs';

export const SCRIPT = '#!/bin/sh\necho script\n';

/** Makes the repository `project`, with a script in its hooks directory. */
export async function makeProject({ folder, run }) {
  await run('.', 'git', 'init', '-q', 'project');
  writeFile(join(folder, 'project/.git/hooks/pre-commit'), SCRIPT, 0o755);
}

/** Adds a global hook and commits. The plan is stale by then, so the trampoline has to find hookline too. */
export async function checkCommit({ run }) {
  await run('project', 'git', 'config', '--global', 'hook.scan.event', 'pre-commit');
  await run('project', 'git', 'config', '--global', 'hook.scan.command', 'echo scanning');
  // Git 2.54 and later runs the first hook itself, but never this one.
  await run('project', 'git', 'config', 'hook.pre-commit.command', 'echo linting');
  const { stderr } = await run('project', 'git', 'commit', '-q', '--allow-empty', '-m', 'A commit');
  assert.equal(stderr, 'scanning\nlinting\nscript');
}

import { readdirSync, rmSync } from 'node:fs';
import { test } from '@hookline/testing';
import { atEachStep } from '@hookline/testing/at-each-step';
import { commitAlone, FIX, install, show, stage } from '@hookline/testing/fixing';
import { addRemote } from '@hookline/testing/install';
import { expect } from 'vitest';
import { findCopies } from '../../src/internal.ts';
import { commitAll, snapshot } from './copying.ts';

const TIME_LIMIT = 300_000;
const copies = (repo) => findCopies(repo.env).flatMap((folder) => readdirSync(folder));

test(
  'a fix in a kept copy, killed at each step in turn, loses nothing and misleads no later commit',
  async ({ repo, sandbox }) => {
    await commitAll(repo, { '.gitignore': 'node_modules\n', 'node_modules/p/index.js': 'p' });
    const command = sandbox.home.program('fix', `set -e; test ! -e untracked; test ! -e left; touch left; ${FIX}`);
    await repo.hookcmd('fix', { event: 'pre-commit', command, files: 'a', fix: true, view: 'tree' });
    await install(repo);
    repo.write('untracked', 'mine');
    await stage(repo, { a: 'bad at first\n' });
    await repo.commit();
    await stage(repo, { a: 'bad\ngap\nend\n' });
    repo.write('a', 'bad\ngap\nend\nmine\n');
    await atEachStep(repo, sandbox, async (env, at) => {
      const run = await commitAlone(repo, [], env);
      expect(await repo.commit(), at).toMatchObject({ exitCode: 0 });
      expect(await show(repo, 'HEAD:a'), at).toBe('good\ngap\nend\n');
      expect(repo.read('a').replace('good', 'bad'), at).toBe('bad\ngap\nend\nmine\n');
      expect(repo.read('untracked'), at).toBe('mine');
      expect(repo.read('node_modules/p/index.js'), at).toBe('p');
      return run;
    });
  },
  TIME_LIMIT,
);

test(
  'a push that makes a first copy, killed at each step in turn, moves no file and leaves no second copy',
  async ({ repo, sandbox }) => {
    await commitAll(repo, { '.gitignore': 'node_modules\n', 'node_modules/p/index.js': 'p', a: 'pushed\n' });
    await addRemote(repo);
    const command = 'cat a node_modules/p/index.js >&2';
    await repo.hookcmd('test', { event: 'pre-push', command, view: 'tree', passArgs: false });
    await install(repo);
    repo.write('a', 'mine\n');
    const before = await snapshot(repo, 'a node_modules');
    const push = (env) => repo.run('git', ['push', '-q', '--dry-run', 'origin', 'main'], { detached: true, env });
    await atEachStep(repo, sandbox, async (env, at) => {
      for (const folder of findCopies(repo.env)) rmSync(folder, { recursive: true });
      const run = await push(env);
      expect(await push({}), at).toMatchObject({ exitCode: 0, stderr: 'pushed\np' });
      expect(await snapshot(repo, 'a node_modules'), at).toBe(before);
      // A run that is killed right after it made its folder leaves that, empty, for a month.
      const isUsed = (name) => readdirSync(`${findCopies(repo.env)[0]}/${name}`).length > 0;
      expect(copies(repo).filter(isUsed), at).toHaveLength(1);
      return run;
    });
  },
  TIME_LIMIT,
);

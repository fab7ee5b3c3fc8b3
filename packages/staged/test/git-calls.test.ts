import { test } from '@hookline/testing';
import { FIX, install, seed, stage } from '@hookline/testing/fixing';
import { expect } from 'vitest';

/** The Git commands that a commit's hooks start. */
async function gitCallsOfCommit(repo) {
  const { home } = repo.sandbox;
  home.write('trace', '');
  await repo.commit([], { env: { GIT_TRACE: home.path('trace') }, reject: true });
  const commands = [...home.read('trace').matchAll(/trace: built-in: git (\S+)/g)].map(([, command]) => command);
  return commands.filter((command) => !['commit', 'maintenance', 'gc'].includes(command));
}

test.for([
  ['sh', {}],
  ['the executor', { timeout: '60' }],
])('under %s, only a fixer that has written something costs an update-index', async ([, keys], { repo, sandbox }) => {
  const command = sandbox.home.program('fix', `if grep -q bad "$@"; then ${FIX}; fi`);
  await repo.hookcmd('fix', { event: 'pre-commit', command, files: '*', fix: true, ...keys });
  await install(repo);
  await seed(repo, { a: '' });
  await stage(repo, { a: 'fine\n' });
  expect(await gitCallsOfCommit(repo)).not.toContain('update-index');
  await stage(repo, { a: 'bad\n' });
  expect(await gitCallsOfCommit(repo)).toContain('update-index');
});

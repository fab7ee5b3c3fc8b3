import { test } from '@hookline/testing';
import { expect } from 'vitest';

const run = (repo, event) => repo.hookline('run', '--allow-unknown-hook-name', event);

test("hook.<event>.command lists the commands of a tool's own event", async ({ repo }) => {
  await repo.config({ 'hook.pre-deploy.command': 'echo one' }, 'global');
  await repo.hookcmd('two', { command: 'echo two' });
  await repo.config({ 'hook.pre-deploy.command': 'two', 'hook.pre-deploy.error': 'stop', 'hook.pre-deploy.jobs': 1 });
  expect(await run(repo, 'pre-deploy')).toMatchObject({ exitCode: 0, stderr: 'one\ntwo' });
  expect((await repo.hookline('list', '--all')).stdout).toContain('pre-deploy');
  expect((await repo.hookline('doctor')).stdout).not.toContain('no event');

  await repo.config({ 'hookcmd.echo one.enabled': false });
  expect((await run(repo, 'pre-deploy')).stderr).toBe('two');
  await repo.config({ 'hook.pre-deploy.enabled': false });
  expect((await run(repo, 'pre-deploy')).stderr).not.toContain('two');
});

test('a name that a hook has is not an event', async ({ repo }) => {
  await repo.hook('deploy', 'pre-push', 'echo hook');
  expect((await run(repo, 'deploy')).stderr).not.toMatch(/^hook$/m);
});

test('a lone command runs for a tool that asks, and doctor still misses its event', async ({ repo }) => {
  await repo.config({ 'hook.lint.command': 'echo lint' });
  expect((await run(repo, 'lint')).stderr).toBe('lint');
  expect((await repo.hookline('list', '--all')).stdout).not.toContain('lint');
  expect((await repo.hookline('doctor')).stdout).toContain("hook 'lint' has a command but no event");
});

test.for([
  ['foo', undefined],
  ['pre-release', undefined],
  ['validate-docs', undefined],
  ['pre-comit', 'pre-commit'],
  ['push', 'pre-push'],
])('the unknown event %s draws the suggestion %s', async ([word, meant], { repo }) => {
  for (const args of [['run'], ['check', '--event']]) {
    const { stderr } = await repo.hookline(...args, word);
    expect(stderr).toContain(`unknown event '${word}'`);
    expect(/did you mean '(.*)'/.exec(stderr)?.[1]).toBe(meant);
  }
});

test.for(['hook.secrets.pre-commit', 'hookcmd.secrets.pre-commit'])(
  'doctor names the event in %s',
  async (key, { repo }) => {
    await repo.config({ [key]: 'scan' });
    const { exitCode, stdout } = await repo.hookline('doctor');
    expect(exitCode).toBe(1);
    expect(stdout).toContain('an event is a value, not a key');
  },
);

// `scripts/packages/check.mjs` follows the flag through to a teammate's clone, under each package manager.
import { test as base, which } from '@hookline/testing';
import { expect } from 'vitest';
import { init, writeAll } from './init/project.ts';

const TARBALL = expect.stringMatching(/^file:\.hookline\/hookline-[\d.]+\.tgz$/);

const test = base.extend({
  repo: async ({ repo, sandbox, skip }, use) => {
    skip(!which('npm'));
    Object.assign(sandbox.env, { npm_config_offline: 'true', npm_config_update_notifier: 'false' });
    await use(repo);
  },
});

test('the tarball can be committed, and package.json keeps its script and its layout', async ({ repo }) => {
  const manifest = '{\r\n\t"scripts": {\r\n\t\t"prepare": "true"\r\n\t}\r\n}\r\n';
  const files = { 'package.json': manifest, '.gitignore': 'node_modules\n*.tgz\n', '.hookline/hookline-0.0.1.tgz': '' };
  const { stdout } = await init(repo, files, '--dev-dependency');
  expect(JSON.parse(repo.read('package.json'))).toEqual({
    scripts: { prepare: 'true && (hookline install --if-repo || exit 0)' },
    devDependencies: { hookline: TARBALL },
  });
  expect(repo.read('package.json')).toMatch(/^\{\r\n\t"scripts".*\}\r\n$/s);
  expect(stdout).not.toContain('--dev-dependency');
  await repo.git('add', '-A');
  expect((await repo.commit()).exitCode).toBe(0);
  expect(`file:${(await repo.git('ls-files', '*.tgz')).stdout}`).toEqual(TARBALL);

  await init(repo, { '.gitignore': files['.gitignore'] }, '--dev-dependency');
  expect((await repo.git('status', '--porcelain')).stdout).toBe('');
});

test('migrate has the flag too', async ({ repo }) => {
  writeAll(repo, { 'package.json': {}, '.husky/pre-commit': 'echo hook\n' });
  expect((await repo.hookline('migrate', '--dev-dependency')).exitCode).toBe(0);
  expect(JSON.parse(repo.read('package.json')).devDependencies).toEqual({ hookline: TARBALL });
});

test.for([
  ['in a dry run', { 'package.json': {} }, ['--dry-run'], 0, 'Would pack hookline'],
  ['without a package.json', {}, [], 128, 'needs a package.json'],
  ['where init refuses', { 'package.json': {}, '.husky/pre-commit': 'true\n' }, [], 128, 'hookline migrate'],
  ['if the package manager fails', { 'package.json': { dependencies: { a: 'file:absent.tgz' } } }, [], 128, 'failed'],
])('%s, nothing changes', async ([, files, flags, exitCode, text], { repo }) => {
  writeAll(repo, files);
  await repo.git('add', '-A');
  await repo.commit();
  const result = await repo.hookline('init', '--dev-dependency', ...flags);
  expect(result.stdout + result.stderr).toContain(text);
  expect(result.exitCode).toBe(exitCode);
  expect((await repo.git('status', '--porcelain')).stdout).toBe('');
  expect(repo.exists('.git/hookline')).toBe(false);
});

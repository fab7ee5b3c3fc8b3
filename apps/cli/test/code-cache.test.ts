import { chmodSync, chownSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { test } from '@hookline/testing';
import { copyHookline, install, snapshot } from '@hookline/testing/install';
import { expect } from 'vitest';

const FOLDER = 'cache/hookline/code-1';
const caches = ({ top }) => readdirSync(top.path(FOLDER)).map((name) => top.path(FOLDER, name));

/** Has the CLI make its cache. Gives the file, and a run of the CLI that tells whether V8 took a cache. */
async function warmCache(repo) {
  await repo.hook('a', 'update', 'true');
  const spy = `const vm = require('vm');
    vm.Script = class extends vm.Script {
      constructor(...args) { super(...args); console.error(this.cachedDataRejected === false); }
    };`;
  repo.env.NODE_OPTIONS = `--require ${repo.sandbox.top.write('spy.cjs', spy)}`;
  const usesCache = async () => {
    const { stdout, stderr } = await repo.hookline('list', 'update');
    expect(stdout).toBe('a');
    return JSON.parse(stderr);
  };
  expect(await usesCache()).toBe(false);
  return { file: caches(repo.sandbox)[0], usesCache };
}

test('the first run leaves a private cache, which only another command writes again', async ({ repo }) => {
  const { file, usesCache } = await warmCache(repo);
  const { ino, mode, size } = statSync(file);
  expect(await usesCache()).toBe(true);
  expect(statSync(file).ino).toBe(ino);
  expect(mode & 0o777).toBe(0o600);
  await repo.hookline('doctor');
  expect(statSync(file).size).toBeGreaterThan(size);
  expect(await usesCache()).toBe(true);
});

const flipByte = (file) => {
  const bytes = readFileSync(file);
  bytes[bytes.length >> 1] ^= 0xff;
  writeFileSync(file, bytes);
};

test.for([
  ['is empty', (file) => writeFileSync(file, '')],
  ['has one wrong byte', flipByte],
  ['others can write', (file) => chmodSync(file, 0o666)],
  ...(process.getuid() === 0 ? [["is another user's", (file) => chownSync(file, 65534, 65534)]] : []),
])('a cache that %s is not used, and is made again', async ([, spoil], { repo }) => {
  const { file, usesCache } = await warmCache(repo);
  spoil(file);
  expect(await usesCache()).toBe(false);
  expect(await usesCache()).toBe(true);
});

test('a bundle of the same length does not get the cache of another, and neither is written to', async ({
  sandbox: { top },
}) => {
  copyHookline(top, 'own');
  const version = async () => (await top.run(top.path('own/bundle/hookline.cjs'), ['--help'])).stdout;
  const before = snapshot(top.path('own'));
  expect(await version()).toContain('works as well');
  expect(snapshot(top.path('own'))).toEqual(before);
  top.write(
    'own/bundle/hookline.code.js',
    top.read('own/bundle/hookline.code.js').replace('works as well', 'WORKS AS WELL'),
  );
  expect(await version()).toContain('WORKS AS WELL');
});

test('the hook-time entry has a cache too, and old files make way', async ({ repo, sandbox }) => {
  for (let old = 0; old < 20; old++) sandbox.top.write(`${FOLDER}/old-${old}`, '');
  await repo.hookcmd('a', { event: 'pre-commit', command: 'echo a', timeout: '10m' });
  await install(repo);
  expect((await repo.commit()).stderr).toBe('a');
  expect(caches(sandbox)).toHaveLength(12);
  expect(caches(sandbox).join()).toContain('/hook-');
});

test('a HOME that does not exist is not made for the cache', async ({ sandbox: { top } }) => {
  Object.assign(top.env, { HOME: top.path('nowhere'), XDG_CACHE_HOME: '' });
  expect((await top.hookline('--version')).exitCode).toBe(0);
  expect(top.exists('nowhere')).toBe(false);
});

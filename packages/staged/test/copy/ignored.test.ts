import { lstatSync, mkdirSync, symlinkSync, truncateSync } from 'node:fs';
import { test } from '@hookline/testing';
import { expect } from 'vitest';
import { commitAll, inCopy, sh, snapshot } from './copying.ts';

test('a link in an ignored folder that leads back into the project leads into the copy', async ({ repo, sandbox }) => {
  await commitAll(repo, { '.gitignore': 'node_modules/\nlinks/\n', 'packages/p/f': 'staged\n', 'packages/q/f': '' });
  repo.write('packages/p/f', 'unstaged\n');
  symlinkSync(repo.path('packages/p'), sandbox.top.path('global-p'));
  const links = {
    'node_modules/p': '../packages/p',
    'node_modules/@scope/p': '../../packages/p',
    'node_modules/absolute': repo.path('packages/p'),
    'node_modules/npm-link': sandbox.top.path('global-p'),
    'packages/q/node_modules/p': '../../p',
    'links/deep/p': '../../packages/p',
  };
  for (const [path, target] of Object.entries(links)) {
    mkdirSync(repo.path(path, '..'), { recursive: true });
    symlinkSync(target, repo.path(path));
  }
  await inCopy(repo, 'staged', async (copy) => {
    for (const path of Object.keys(links)) expect(copy.read(`${path}/f`), path).toBe('staged\n');
    expect(await sh(copy, 'git status -s')).toBe('');
  });
});

test('what a hook builds reaches neither the work tree nor the next run', async ({ repo }) => {
  await commitAll(repo, { '.gitignore': 'dist/\nnode_modules/\n.cache/\n*.tsbuildinfo\n' });
  const built = ['dist/a.js', 'node_modules/.cache/tool/state', '.cache/tool/state'];
  for (const path of [...built, 'x.tsbuildinfo']) repo.write(path, 'mine\n');
  const before = await snapshot(repo, 'dist node_modules .cache x.tsbuildinfo');
  for (const _ of [1, 2]) {
    await inCopy(repo, 'staged', async (copy) => {
      expect(built.map((path) => copy.read(path))).toEqual(['mine\n', 'mine\n', 'mine\n']);
      expect(['x.tsbuildinfo', 'dist/new.js'].filter((path) => copy.exists(path))).toEqual([]);
      await sh(copy, `for file in ${built.join(' ')} x.tsbuildinfo dist/new.js; do echo hook >>$file; done`);
    });
  }
  expect(await snapshot(repo, 'dist node_modules .cache x.tsbuildinfo')).toBe(before);
});

test('large data is linked, and Git ignores the link as it does the folder', async ({ repo }) => {
  await commitAll(repo, { '.gitignore': 'data/\n' });
  truncateSync(repo.write('data/large', ''), 40 * 1024 * 1024);
  await inCopy(repo, 'staged', async (copy) => {
    expect(lstatSync(copy.path('data')).isSymbolicLink()).toBe(true);
    expect(copy.exists('data/large')).toBe(true);
    expect(await sh(copy, 'git status -s')).toBe('');
  });
});

test('a file that the pushed commit tracks wins over an ignored one on disk', async ({ repo }) => {
  await commitAll(repo, { 'gen/a': 'pushed', conf: 'pushed' });
  await sh(repo, 'git branch pushed; git rm -qr gen conf');
  await commitAll(repo, { '.gitignore': 'gen\nconf\n', 'gen/a': 'mine', 'gen/b': 'mine', conf: 'mine' });
  await inCopy(repo, 'pushed', async (copy) => expect(await sh(copy, 'cat gen/a conf gen/b')).toBe('pushedpushedmine'));
  expect(await sh(repo, 'cat gen/a conf')).toBe('minemine');
});

test.for(['staged', 'disk'])(
  '%s: a submodule is linked in, and Git sees no change',
  async (source, { repo, sandbox }) => {
    await commitAll(await sandbox.init('library'), { 'src/f': 'library' });
    await repo.git('-c', 'protocol.file.allow=always', 'submodule', 'add', '-q', '../library', 'vendor/library');
    await commitAll(repo);
    for (const _ of [1, 2]) {
      await inCopy(repo, source, async (copy) => {
        expect(await sh(copy, 'git status -s; cat vendor/library/src/f')).toBe('library');
      });
    }
  },
);

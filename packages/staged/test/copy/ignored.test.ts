import { mkdirSync, statSync, symlinkSync, truncateSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from '@hookline/testing';
import { copyHookline, unprivileged } from '@hookline/testing/install';
import { expect } from 'vitest';
import { newDataBudget, treatmentOf } from '../../src/copy/ignored.ts';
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

test('no write to an ignored file and no deletion reaches the user', async ({ repo }) => {
  await commitAll(repo, { '.gitignore': '.env\ndata/\nnode_modules/\n' });
  const generated = [
    '.prisma/client.js',
    '.vite/deps.js',
    '.pnpm/p/node_modules/.prisma/client.js',
    'p/.cache/state',
    '.bin/tool',
    '.package-lock.json',
  ];
  const written = ['.env', 'data/a', ...generated.map((path) => `node_modules/${path}`)];
  for (const path of [...written, 'node_modules/p/index.js']) repo.write(path, 'mine');
  const before = await snapshot(repo, '.env data node_modules');
  const script = `for file in ${written.join(' ')}; do mkdir -p "$(dirname $file)"; echo hook >$file; done; rm -r data node_modules/p`;
  await inCopy(repo, 'disk', (copy) => sh(copy, script));
  expect(await snapshot(repo, '.env data node_modules')).toBe(before);
  expect(await inCopy(repo, 'disk', (copy) => sh(copy, 'cat .env data/a node_modules/p/index.js'))).toBe(
    'mineminemine',
  );
});

test('data that is too large to copy is linked file by file, and such build output is left out', async ({ repo }) => {
  await commitAll(repo, { '.gitignore': 'data/\nbuild/\n' });
  for (const path of ['data/large', 'build/large']) truncateSync(repo.write(path, ''), 600 * 1024 * 1024);
  await inCopy(repo, 'staged', async (copy) => {
    expect(statSync(copy.path('data/large')).ino).toBe(statSync(repo.path('data/large')).ino);
    expect(copy.exists('build')).toBe(false);
    expect(await sh(copy, 'git status -s; rm data/large')).toBe('');
  });
  expect(repo.exists('data/large')).toBe(true);
});

test('a small file beside data that is too large to copy is not linked', async ({ repo }) => {
  await commitAll(repo, { '.gitignore': 'log/\n', 'log/test/run.log': 'mine' });
  truncateSync(repo.write('log/development.log', ''), 600 * 1024 * 1024);
  await inCopy(repo, 'staged', (copy) => sh(copy, 'test -f log/development.log; echo hook >>log/test/run.log'));
  expect(repo.read('log/test/run.log')).toBe('mine');
});

test('ignored files that are each within the limit are not copied without end', ({ repo }) => {
  const path = repo.write('model', '');
  truncateSync(path, 500 * 1024 * 1024);
  const budget = newDataBudget();
  const treatments = [1, 2, 3, 4, 5].map(() => treatmentOf(path, statSync(path), undefined, budget));
  expect(treatments).toEqual(['own', 'own', 'own', 'own', 'large']);
});

test("a folder that a hook has made read-only does not become a link to the user's", async ({ repo, sandbox }) => {
  await commitAll(repo, { '.gitignore': 'out\n', 'out/deep/a': 'mine' });
  await repo.hookcmd('build', { event: 'pre-commit', command: 'echo hook >out/deep/a && chmod a-w out/deep' });
  const cli = join(dirname(copyHookline(sandbox.top, 'cli')), 'hookline.cjs');
  const asUser = await unprivileged(sandbox);
  for (const _ of [1, 2]) {
    expect(await repo.run('node', [cli, 'check', '--all'], asUser)).toMatchObject({ exitCode: 0 });
  }
  expect(repo.read('out/deep/a')).toBe('mine');
});

test('ignored code arrives also if its folder holds no tracked file', async ({ repo }) => {
  await commitAll(repo, { '.gitignore': 'generated/client\n' });
  repo.write('generated/client/index', 'code');
  repo.write('generated/notes', 'untracked');
  expect(await inCopy(repo, 'staged', (copy) => sh(copy, 'ls generated; cat generated/client/index'))).toBe(
    'client\ncode',
  );
});

test('a file that was tracked and is now ignored is the one on disk', async ({ repo }) => {
  await commitAll(repo, { conf: 'tracked' });
  await inCopy(repo, 'staged', () => {});
  await repo.git('rm', '-q', '--cached', 'conf');
  await commitAll(repo, { '.gitignore': 'conf\n', conf: 'mine' });
  expect(await inCopy(repo, 'staged', (copy) => copy.read('conf'))).toBe('mine');
});

test('an ignored file that names the work tree names the copy', async ({ repo }) => {
  await commitAll(repo, { '.gitignore': 'build\n' });
  const makefile = (top) => `cd ${top} && cc -I${top}/include ${repo.dir}-other/a.c`;
  repo.write('build/Makefile', makefile(repo.dir));
  await inCopy(repo, 'staged', (copy) => expect(copy.read('build/Makefile')).toBe(makefile(copy.dir)));
});

test.for(['.worktrees\n', ''])(
  'a worktree inside the project is left out, with %j ignored',
  async (ignored, { repo }) => {
    await commitAll(repo, { '.gitignore': ignored, a: '' });
    await repo.git('worktree', 'add', '-q', '.worktrees/task');
    expect(await inCopy(repo, 'disk', (copy) => copy.exists('.worktrees/task/a'))).toBe(false);
  },
);

test.for(['staged', 'disk'])(
  '%s: caches last and are not taken from the user, and build state does neither',
  async (source, { repo }) => {
    await commitAll(repo, {
      '.gitignore': 'target\n.turbo\n.eslintcache\n.next\nnode_modules\n*.tsbuildinfo\n',
      'p/a': '',
    });
    const caches = [
      'target/CACHEDIR.TAG',
      '.turbo/a',
      '.eslintcache',
      '.next/cache/a',
      'node_modules/.cache/hookline/a.tsbuildinfo',
    ];
    const files = [...caches, ...caches.map((path) => `p/${path}`), 'a.tsbuildinfo'];
    for (const path of [...caches, 'a.tsbuildinfo']) repo.write(path, 'mine');
    await inCopy(repo, source, (copy) => {
      expect(files.filter((path) => copy.exists(path))).toEqual([]);
      for (const path of files) copy.write(path, 'hook');
    });
    for (const _ of [2, 3]) {
      await inCopy(repo, source, (copy) =>
        expect(files.filter((path) => !copy.exists(path))).toEqual(['a.tsbuildinfo']),
      );
    }
  },
);

test.for(['staged', 'disk'])(
  '%s: ignored files are older than every source, yet a kept cache sees when one changes',
  async (source, { repo }) => {
    await commitAll(repo, { '.gitignore': 'target\ngenerated\n', a: '', generated: 'one' });
    await inCopy(repo, source, (copy) =>
      sh(copy, 'test a -nt generated; mkdir target; touch -t 201501010000 target/CACHEDIR.TAG'),
    );
    repo.write('generated', 'two');
    await inCopy(repo, source, (copy) => {
      const time = (path) => statSync(copy.path(path)).mtimeMs;
      expect(time('generated')).toBeGreaterThan(time('target/CACHEDIR.TAG'));
      expect(time('a')).toBeGreaterThan(time('generated'));
    });
  },
);

test('a file that the pushed commit tracks wins over an ignored one on disk', async ({ repo }) => {
  await commitAll(repo, { 'gen/a': 'pushed', conf: 'pushed' });
  await sh(repo, 'git branch pushed; git rm -qr gen conf');
  await commitAll(repo, { '.gitignore': 'gen\nconf\n', 'gen/a': 'mine', 'gen/b': 'mine', conf: 'mine' });
  await inCopy(repo, 'pushed', async (copy) => expect(await sh(copy, 'cat gen/a conf gen/b')).toBe('pushedpushedmine'));
  expect(await sh(repo, 'cat gen/a conf')).toBe('minemine');
});

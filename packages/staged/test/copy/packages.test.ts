import { existsSync, linkSync, mkdtempSync, readdirSync, realpathSync, renameSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { setTimeout } from 'node:timers/promises';
import { test, which } from '@hookline/testing';
import { expect, onTestFinished } from 'vitest';
import { findCopies, removeCopies } from '../../src/internal.ts';
import { commitAll, inCopy, sh, snapshot } from './copying.ts';

const hasOtherFileSystem = existsSync('/dev/shm') && statSync('/dev/shm').dev !== statSync(tmpdir()).dev;
const FILE_SYSTEMS = hasOtherFileSystem ? ['the same', 'another'] : ['the same'];

function onOtherFileSystem() {
  const folder = mkdtempSync('/dev/shm/hookline-test-');
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

async function withPackages(repo, fileSystem) {
  if (fileSystem === 'another') repo.env.XDG_CACHE_HOME = onOtherFileSystem();
  await commitAll(repo, { '.gitignore': 'node_modules\n' });
  for (const name of ['a/index.js', 'a/lib/é.js', 'b/index.js']) repo.write(`node_modules/${name}`, name, 0o444);
}

/** Runs once more after the files have settled, so that the next run relies on what the copy remembers. */
async function warmUp(repo) {
  await setTimeout(100);
  await inCopy(repo, 'staged', () => {});
}

test.for(FILE_SYSTEMS)(
  'on %s file system, packages lie inside the copy, and the originals stay as they are',
  async (fileSystem, { repo }) => {
    await withPackages(repo, fileSystem);
    const original = () => statSync(repo.path('node_modules/a/index.js'));
    const { mode, mtimeMs } = original();
    await inCopy(repo, 'staged', (copy) => {
      const path = copy.path('node_modules/a/index.js');
      expect(realpathSync(path)).toBe(path);
      expect(statSync(path).mtimeMs).toBeCloseTo(mtimeMs, 0);
    });
    removeCopies(repo.env);
    expect(original()).toMatchObject({ mode, mtimeMs, nlink: 1 });
  },
);

test.for(FILE_SYSTEMS)(
  'on %s file system, each change to the packages reaches the next run',
  async (fileSystem, { repo }) => {
    await withPackages(repo, fileSystem);
    const changes = [
      'chmod u+w a/index.js; echo patched >>a/index.js',
      'echo new >a/lib/next; mv -f a/lib/next a/lib/é.js',
      'mkdir -p a/lib/deep/er; echo added >a/lib/deep/er/file',
      'rm -rf b; echo file >b',
      'rm b; ln -s a b',
      'mv a old; mkdir a; echo other >a/index.js',
    ];
    for (const change of changes) {
      await warmUp(repo);
      await sh(repo.at('node_modules'), change);
      const copied = await inCopy(repo, 'staged', (copy) => snapshot(copy, 'node_modules'));
      expect(copied, change).toBe(await snapshot(repo, 'node_modules'));
    }
  },
);

test.for(FILE_SYSTEMS)(
  'on %s file system, what a hook does to the packages is undone',
  async (fileSystem, { repo }) => {
    await withPackages(repo, fileSystem);
    const before = await snapshot(repo, 'node_modules');
    const changes = ['rm -f a/lib/*', 'touch a/lib/left', 'rm -rf b; ln -s "$HOME/../repo/node_modules/a" b'];
    if (fileSystem === 'another') changes.push('chmod u+w a/index.js; echo hook >>a/index.js');
    for (const change of changes) {
      await warmUp(repo);
      await inCopy(repo, 'staged', (copy) => sh(copy, `cd node_modules; ${change}`));
      expect(await inCopy(repo, 'staged', (copy) => snapshot(copy, 'node_modules')), change).toBe(before);
    }
    expect(await snapshot(repo, 'node_modules')).toBe(before);
  },
);

test('a package file that is a hard link to a source has the staged content, and is not linked', async ({ repo }) => {
  await withPackages(repo);
  await commitAll(repo, { 'lib/index.js': 'first' });
  linkSync(repo.path('lib/index.js'), repo.path('node_modules/b/injected.js'));
  for (const staged of ['second', 'third']) {
    await commitAll(repo, { 'lib/index.js': staged });
    repo.write('lib/index.js', 'unstaged');
    await warmUp(repo);
    expect(
      await inCopy(repo, 'staged', (copy) => sh(copy, 'cd node_modules/b; cat injected.js; echo hook >injected.js')),
    ).toBe(staged);
    expect(repo.read('lib/index.js')).toBe('unstaged');
  }
});

test("a Python environment has the user's bytecode, and keeps what is compiled in the copy", async ({ repo }) => {
  await commitAll(repo, { '.gitignore': '.venv\n' });
  for (const path of ['pyvenv.cfg', 'CACHEDIR.TAG', 'a/__pycache__/mine.pyc', 'b/b.py'])
    repo.write(`.venv/${path}`, '');
  const compiled = ['.venv/a/__pycache__/hook.pyc', '.venv/b/__pycache__/hook.pyc'];
  await inCopy(repo, 'staged', (copy) => compiled.map((path) => copy.write(path, '')));
  const found = await inCopy(repo, 'staged', (copy) => sh(copy, 'find .venv -name "*.pyc" | sort'));
  expect(found.split('\n')).toEqual([...compiled, '.venv/a/__pycache__/mine.pyc'].sort());
});

test('packages above the work tree are found from the copy, the nearest first', async ({ repo }) => {
  await commitAll(repo, { '.gitignore': 'node_modules\n.worktrees\n' });
  await repo.git('worktree', 'add', '-q', '.worktrees/task');
  repo.write('node_modules/far/index.js', 'console.log("far")');
  repo.write('node_modules/near/index.js', 'console.log("hidden")');
  repo.write('.worktrees/node_modules/near/index.js', 'console.log("near")');
  const run = (script) => inCopy(repo.at('.worktrees/task'), 'staged', (copy) => sh(copy, script));
  expect(await run('node -r far -r near -e 0')).toBe('far\nnear');
  expect(await run('node -p "require.resolve(\'far\')"')).not.toContain(repo.dir);
  renameSync(repo.path('.worktrees/node_modules'), repo.path('.worktrees/away'));
  expect(await run('node -r near -e 0')).toBe('hidden');
});

test('a checkout beside the work tree is found from the copy, and a build folder there is not', async ({
  repo,
  sandbox,
}) => {
  await commitAll(repo, { a: '' });
  const library = await sandbox.init('library');
  library.write('go.mod', 'module library');
  sandbox.top.write('build/Makefile', '');
  expect(await inCopy(repo, 'staged', (copy) => sh(copy, 'cat ../library/go.mod'))).toBe('module library');
  expect(await inCopy(repo, 'staged', (copy) => copy.exists('../build'))).toBe(false);
  removeCopies(repo.env);
  expect(library.exists('go.mod')).toBe(true);
});

test.skipIf(!hasOtherFileSystem)(
  "with the home on another file system, the copy is on the project's, and is found",
  async ({ repo }) => {
    await withPackages(repo);
    delete repo.env.XDG_CACHE_HOME;
    repo.env.HOME = onOtherFileSystem();
    const own = { commonDir: repo.path('.git') };
    const folder = await inCopy(repo, 'staged', (copy) => copy.dir);
    expect(statSync(folder).dev).toBe(statSync(repo.dir).dev);
    expect(findCopies(repo.env, own)).toHaveLength(1);
    removeCopies(repo.env, own);
    expect(existsSync(folder)).toBe(false);
  },
);

const WITHOUT_TYPES = `#define _GNU_SOURCE
#include <dirent.h>
#include <dlfcn.h>
int scandir64(const char *path, struct dirent64 ***list, int (*keep)(const struct dirent64 *),
              int (*order)(const struct dirent64 **, const struct dirent64 **)) {
  __typeof__(scandir64) *next = dlsym(RTLD_NEXT, "scandir64");
  int count = next(path, list, keep, order);
  for (int at = 0; at < count; at++) (*list)[at]->d_type = DT_UNKNOWN;
  return count;
}`;

test.skipIf(process.platform !== 'linux' || !which('cc'))(
  'it works where readdir gives no types',
  async ({ repo, sandbox }) => {
    await withPackages(repo);
    await commitAll(repo, { 'é/a': '' });
    sandbox.home.write('types.c', WITHOUT_TYPES);
    await sh(sandbox.home, 'cc -shared -fPIC -o types.so types.c -ldl');
    await repo.hookcmd('test', { event: 'pre-commit', command: 'cat é/a node_modules/a/lib/é.js' });
    repo.env.LD_PRELOAD = sandbox.home.path('types.so');
    for (const _ of [1, 2]) expect(await repo.hookline('check', '--all')).toMatchObject({ exitCode: 0 });
  },
);

test.for([
  ['node_modules', 'index.js'],
  ['.venv', 'pyvenv.cfg'],
])('a link named %s comes along, although Git ignores only a folder of that name', async ([name, file], { repo }) => {
  await commitAll(repo, { '.gitignore': `${name}/\n` });
  repo.write(`../store/${file}`, 'shared');
  await sh(repo, `ln -s ../store ${name}; ln -s stray stray`);
  await inCopy(repo, 'staged', (copy) => {
    expect(copy.read(`${name}/${file}`)).toBe('shared');
    expect(readdirSync(copy.path('.'))).not.toContain('stray');
  });
});

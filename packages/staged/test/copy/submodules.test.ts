import { test } from '@hookline/testing';
import { expect } from 'vitest';
import { commitAll, inCopy, sh, snapshot } from './copying.ts';

/** A project with the submodule `vendor/lib`, which has the submodule `inner`. Returns the folder of the first. */
async function withSubmodules(repo, sandbox) {
  await repo.config({ 'protocol.file.allow': 'always' }, 'global');
  await commitAll(await sandbox.init('inner'), { f: 'inner' });
  const library = await sandbox.init('library');
  await library.git('submodule', 'add', '-q', '../inner');
  await commitAll(library, { f: 'recorded', '.gitignore': 'dist\n' });
  await sh(repo, 'git submodule add -q ../library vendor/lib; git submodule update -q --init --recursive');
  await commitAll(repo);
  return repo.at('vendor/lib');
}

test.for(['staged', 'disk'])(
  '%s: a submodule is a checkout that Git can update, and no write reaches the user',
  async (source, { repo, sandbox }) => {
    (await withSubmodules(repo, sandbox)).write('dist/out', 'built');
    const script = `git submodule update --init --recursive; git status -s; cd vendor/lib; cat f inner/f dist/out
    echo hook | tee f dist/out >inner/f; git commit -qam hook`;
    await repo.git('write-tree');
    const before = await snapshot(repo);
    for (const _ of [1, 2]) expect(await inCopy(repo, source, (copy) => sh(copy, script))).toBe('recordedinnerbuilt');
    expect(await snapshot(repo)).toBe(before);
  },
);

test('a copy of a tree has the recorded commit, and a copy of the disk what is checked out', async ({
  repo,
  sandbox,
}) => {
  const library = await withSubmodules(repo, sandbox);
  await commitAll(library, { f: 'later' });
  library.write('f', 'edited');
  const read = (source) => inCopy(repo, source, (copy) => copy.read('vendor/lib/f'));
  expect(await read('staged')).toBe('recorded');
  expect(await read('disk')).toBe('edited');
  await repo.git('add', 'vendor/lib');
  expect(await read('staged')).toBe('later');
});

test.for(['staged', 'disk'])(
  '%s: a submodule that is not checked out is an empty folder',
  async (source, { repo, sandbox }) => {
    await withSubmodules(repo, sandbox);
    await inCopy(repo, source, () => {});
    await repo.git('submodule', 'deinit', '-f', '--all');
    expect(await inCopy(repo, source, (copy) => sh(copy, 'ls -A vendor/lib; git status -s'))).toBe('');
  },
);

test('a recorded commit that was never fetched is named', async ({ repo, sandbox }) => {
  await withSubmodules(repo, sandbox);
  await repo.git('update-index', '--cacheinfo', `160000,${'1'.repeat(40)},vendor/lib`);
  await expect(inCopy(repo, 'staged', () => {})).rejects.toMatchObject({
    message: expect.stringContaining("submodule 'vendor/lib' does not have the recorded commit 1111111111"),
    hint: expect.stringContaining('git submodule update'),
  });
});

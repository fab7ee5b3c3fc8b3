import { test, which } from '@hookline/testing';
import { expect } from 'vitest';
import { commitAll, inCopy, sh, snapshot } from './copying.ts';

const FILES = 'find . -name .git -prune -o -type f -print | sort | xargs';

test.for(['staged', 'disk'])('%s: the copy follows a sparse checkout as it changes', async (source, { repo }) => {
  await commitAll(repo, { top: '', 'one/a': '', 'two/b': '' });
  const expectFiles = (files, options) =>
    inCopy(repo, source, async (copy) => expect(await sh(copy, `${FILES}; git status -s`)).toBe(files), options);
  await expectFiles('./one/a ./top ./two/b');
  await sh(repo, 'git sparse-checkout init --cone --sparse-index; git sparse-checkout set one');
  await expectFiles('./one/a ./top');
  if (source === 'staged') await expectFiles('./one/a ./top ./two/b', { files: ['two/b'] });
  await expectFiles('./one/a ./top');
  await repo.git('sparse-checkout', 'set', 'two');
  await expectFiles('./top ./two/b');
  await repo.git('sparse-checkout', 'disable');
  await expectFiles('./one/a ./top ./two/b');
});

test('in a partial clone nothing is fetched, and a commit whose files are not here fails', async ({
  repo,
  sandbox,
}) => {
  await commitAll(repo, { top: 'old', 'out/b': 'b' });
  await commitAll(repo, { top: 'new' });
  await repo.config({ 'uploadpack.allowFilter': true });
  await sandbox.top.git('clone', '-q', '--filter=blob:none', '--sparse', `file://${repo.dir}`, 'clone');
  const clone = sandbox.top.at('clone');
  const before = await snapshot(clone, '.git/objects');
  expect(await inCopy(clone, 'HEAD', (copy) => sh(copy, FILES))).toBe('./top');
  await expect(inCopy(clone, 'HEAD~', () => {})).rejects.toMatchObject({
    hint: expect.stringContaining('partial clone'),
  });
  expect(await snapshot(clone, '.git/objects')).toBe(before);
});

test('files are written as a checkout would, also after the attributes have changed', async ({ repo }) => {
  repo.program('.git/upper', 'tr a-z A-Z');
  await repo.config({ 'filter.upper.smudge': '.git/upper', 'filter.upper.clean': 'tr A-Z a-z' });
  await commitAll(repo, { a: 'a\n', b: 'b\n' });
  const texts = () => inCopy(repo, 'staged', (copy) => copy.read('a') + copy.read('b'));
  expect(await texts()).toBe('a\nb\n');
  await commitAll(repo, { '.gitattributes': 'a filter=upper\nb eol=crlf\n' });
  expect(await texts()).toBe('A\nb\r\n');
});

test.skipIf(!which('git-lfs'))('a file of Git LFS has its content', async ({ repo }) => {
  await sh(repo, 'git lfs install --local; git lfs track "*.bin"');
  await commitAll(repo, { 'a.bin': 'content' });
  expect(await inCopy(repo, 'staged', (copy) => sh(copy, 'git status -s; cat a.bin'))).toBe('content');
});

test('a linked worktree and a shallow clone each have their own copy, with their history', async ({
  repo,
  sandbox,
}) => {
  await commitAll(repo, { a: 'first' });
  await sh(repo, 'git worktree add -q ../linked');
  await commitAll(repo, { a: 'second' });
  await sandbox.top.git('clone', '-q', '--depth=1', `file://${repo.dir}`, 'shallow');
  const look = (name) =>
    inCopy(sandbox.top.at(name), 'staged', (copy) =>
      sh(copy, 'git branch --show-current; git rev-list --count @; cat a'),
    );
  expect(await Promise.all(['repo', 'linked', 'shallow'].map(look))).toEqual([
    'main\n2\nsecond',
    'linked\n1\nfirst',
    'main\n1\nsecond',
  ]);
});

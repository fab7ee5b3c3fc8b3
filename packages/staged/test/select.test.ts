import { symlinkSync, writeFileSync } from 'node:fs';
import { findRepository } from '@hookline/git';
import { test } from '@hookline/testing';
import { expect } from 'vitest';
import { selectFiles, toBatches } from '../src/index.ts';

const ZERO = '0'.repeat(40);
const STAGED = { kind: 'staged' };

const select = async (repo, source, pathspecs = [], env = {}) =>
  selectFiles(await findRepository({ cwd: repo.dir, env: { ...repo.env, ...env } }), source, pathspecs);
const idOf = async (repo, name = 'HEAD') => (await repo.git('rev-parse', name)).stdout;
const pushing = (...lines) => ({
  kind: 'pushed',
  remote: 'origin',
  updates: lines.map(([local, remote]) => `HEAD@{1 day ago} ${local} refs/heads/x ${remote}\n`).join(''),
});

async function commitFiles(repo, ...names) {
  for (const name of names) repo.write(name, `${repo.exists(name) ? repo.read(name) : ''}${name}\n`);
  await repo.git('add', '-A');
  await repo.commit();
  return idOf(repo);
}

test.for(['sha1', 'sha256'])('the first commit of a %s repository has staged files', async (format, { sandbox }) => {
  const repo = await sandbox.init('new', `--object-format=${format}`);
  for (const name of ['HEAD', 'a\nb', 'é', '-x']) repo.write(name, 'x');
  await repo.git('add', '.');
  expect(await select(repo, STAGED)).toEqual(['-x', 'HEAD', 'a\nb', 'é']);
});

test('deletions, submodules and intents to add are not staged files, and a rename has its new name', async ({
  repo,
}) => {
  const id = await commitFiles(repo, 'gone', 'old', 'same');
  await repo.git('rm', '-q', 'gone');
  await repo.git('mv', 'old', 'new');
  await repo.git('update-index', '--add', '--cacheinfo', `160000,${id},module`);
  repo.write('later', 'x');
  await repo.git('add', '-N', 'later');
  expect(await select(repo, STAGED)).toEqual(['new']);
  expect(await select(repo, { kind: 'tracked' })).toEqual(['later', 'new', 'same']);
});

test("the user's config and environment do not change the result", async ({ repo }) => {
  await commitFiles(repo, 'first');
  const tip = await commitFiles(repo, 'a.ts', 'B.TS', 'src/c.ts', 'src/gen/d.ts');
  await repo.config({ 'diff.relative': true, 'diff.orderFile': 'none', 'log.follow': true, 'log.showRoot': false });
  for (const kind of ['LITERAL', 'GLOB', 'NOGLOB', 'ICASE']) {
    const env = { [`GIT_${kind}_PATHSPECS`]: '1' };
    expect(await select(repo.at('src'), pushing([tip, ZERO]), ['*.ts', ':!src/gen'], env)).toEqual([
      'a.ts',
      'src/c.ts',
    ]);
  }
});

test.for([':(nonsense)x', '../outside', ''])("the pathspec '%s' is refused with a hint", async (pathspec, { repo }) => {
  await expect(select(repo, STAGED, [pathspec])).rejects.toMatchObject({ code: 'bad-pathspec' });
});

test('a push has the files of its commits that still exist', async ({ repo }) => {
  const base = await commitFiles(repo, 'pushed-before');
  await repo.git('update-ref', 'refs/remotes/origin/main', base);
  await repo.git('checkout', '-qb', 'side');
  const side = await commitFiles(repo, 'side');
  await repo.git('checkout', '-q', 'main');
  await commitFiles(repo, 'a', 'temporary');
  await repo.git('rm', '-q', 'temporary');
  const tip = await commitFiles(repo, 'b');
  const blob = await idOf(repo, 'HEAD:a');
  expect(await select(repo, pushing([tip, base]))).toEqual(['a', 'b']);
  expect(await select(repo, pushing([tip, ZERO]))).toEqual(['a', 'b']);
  expect(await select(repo, pushing([tip, '1'.repeat(40)]))).toEqual(['a', 'b']);
  expect(await select(repo, pushing([side, tip]))).toEqual(['side']);
  expect(await select(repo, pushing([tip, base], [side, ZERO], [ZERO, base], [blob, ZERO]))).toEqual([
    'a',
    'b',
    'side',
  ]);
  expect(await select(repo, pushing())).toEqual([]);
  expect(await select(repo, { kind: 'pushed', remote: '', updates: '' })).toEqual(['a', 'b']);
});

test('a pushed merge brings only what it changed itself', async ({ repo }) => {
  await commitFiles(repo, 'base');
  await repo.git('checkout', '-qb', 'side');
  await repo.git('update-ref', 'refs/remotes/origin/side', await commitFiles(repo, 'side'));
  await repo.git('checkout', '-q', 'main');
  await repo.git('update-ref', 'refs/remotes/origin/main', await commitFiles(repo, 'main'));
  await repo.git('merge', '--no-commit', 'side');
  expect(await select(repo, pushing([await commitFiles(repo, 'resolved'), ZERO]))).toEqual(['resolved']);
});

test('a checkout, a merge and a rewrite have the files that they changed', async ({ repo }) => {
  const from = await commitFiles(repo, 'a', 'gone');
  await repo.git('rm', '-q', 'gone');
  const to = await commitFiles(repo, 'b');
  await repo.git('update-ref', 'ORIG_HEAD', from);
  expect(await select(repo, { kind: 'checked-out', from, to })).toEqual(['b']);
  expect(await select(repo, { kind: 'checked-out', from: ZERO, to })).toEqual(['a', 'b']);
  expect(await select(repo, { kind: 'merged', squash: false })).toEqual(['b']);
  expect(await select(repo, { kind: 'merged', squash: true })).toEqual([]);
  expect(await select(repo, { kind: 'rewritten', command: 'amend', rewrites: `${from} ${to}\n` })).toEqual(['b']);
  const rebase = { kind: 'rewritten', command: 'rebase', rewrites: `${to} ${to}\n${from} ${to}\n` };
  expect(await select(repo, rebase)).toEqual(['b']);
  repo.write('.git/rebase-merge/orig-head', `${to}\n`);
  expect(await select(repo, rebase)).toEqual([]);
});

test.for([
  { kind: 'pushed', remote: '', updates: '' },
  { kind: 'pushed', remote: 'origin', updates: 'not what Git sends\n' },
  { kind: 'checked-out', from: '', to: '' },
  { kind: 'checked-out', from: '--all', to: 'nothing' },
  { kind: 'merged', squash: false },
  { kind: 'rewritten', command: '', rewrites: '' },
  { kind: 'rewritten', command: 'rebase', rewrites: '' },
])('by hand, %o has no files', async (source, { repo }) => {
  expect(await select(repo, source)).toEqual([]);
});

test.runIf(process.platform === 'linux')(
  'a name that is not UTF-8 counts, and is refused as an argument',
  async ({ repo }) => {
    writeFileSync(Buffer.concat([Buffer.from(repo.path('caf')), Buffer.from([0xe9])]), 'x');
    repo.write('💀', 'x');
    await repo.git('add', '.');
    const files = await select(repo, STAGED);
    const repository = await findRepository(repo.context);
    expect(files).toHaveLength(2);
    expect(() => toBatches(files, undefined, repository)).toThrow("'caf\\351'");
    expect(toBatches(await select(repo, STAGED, [':!caf*']), undefined, repository)).toEqual([['💀']]);
  },
);

test("arguments are relative to the hook's folder, and never look like an option", async ({ repo }) => {
  const repository = await findRepository(repo.context);
  repo.write('apps/web/a', '');
  symlinkSync('apps/web', repo.path('web'));
  const files = ['-top', 'apps/web/-x', 'apps/web/a'];
  expect(toBatches(files, undefined, repository)).toEqual([['./-top', 'apps/web/-x', 'apps/web/a']]);
  for (const dir of ['apps/web', './apps/web/', repo.path('apps/web'), 'web']) {
    expect(toBatches(files, dir, repository)).toEqual([['../../-top', './-x', 'a']]);
  }
  expect(toBatches([], undefined, repository)).toEqual([]);
});

test('batches are filled to 96,000 bytes, with no file twice and none missed', async ({ repo }) => {
  const files = Array.from({ length: 20_000 }, (_, at) => `é${String(at).padStart(9, '0')}`);
  const batches = toBatches(files, undefined, await findRepository(repo.context));
  expect(batches.map((batch) => batch.length)).toEqual([4800, 4800, 4800, 4800, 800]);
  expect(batches.flat()).toEqual(files);
});

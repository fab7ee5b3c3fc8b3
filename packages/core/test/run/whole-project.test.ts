import { test } from '@hookline/testing';
import { addRemote, commitFiles, install } from '@hookline/testing/install';
import { expect } from 'vitest';

const event = 'pre-commit';
const WHERE = 'test -d .git/hookline && echo in place || echo in a copy';

async function project(repo) {
  await commitFiles(repo, { 'a.ts': 'a\n', 'b.md': 'b\n', '.gitignore': 'dist\n' });
  await addRemote(repo);
}

/** Git sends the stdout of pre-commit to stderr, and this does the same for pre-push. */
const push = (repo, ...refs) => repo.run('sh', ['-c', 'git push -q origin "$@" >&2', 'sh', ...refs]);
const stageEdit = (repo) => repo.git('add', repo.write('a.ts', 'staged\n'));

test.for([
  ['a stray note', 'notes.txt', 'in place'],
  ['a forgotten source file', 'new/file.ts', 'in a copy'],
  ['an untracked file that `files` excludes', 'scratch.ts', 'in place'],
  ['an unstaged edit of any tracked file', 'b.md', 'in a copy'],
])('with view = tracked and %s', async ([, path, place], { repo }) => {
  await project(repo);
  const keys = { view: 'tracked', files: ['*.ts', '!scratch.ts'], passFiles: false, passArgs: false };
  await repo.hookcmd('types', { event: [event, 'pre-push'], command: WHERE, ...keys });
  await install(repo);
  await stageEdit(repo);
  repo.write(path, 'other\n');
  expect((await repo.commit()).stderr).toBe(place);
  expect((await push(repo, 'main')).stderr).toBe(place);
});

test('all whole-project hooks go to the copy if one must, unless that one has no files', async ({ repo }) => {
  await project(repo);
  const keys = { event: [event, 'pre-push'], command: WHERE, passFiles: false, passArgs: false };
  await repo.hookcmd('test', { ...keys, view: 'tracked' });
  await repo.hookcmd('types', { ...keys, view: 'tree', files: '*.ts' });
  await install(repo);
  await push(repo, 'main');
  repo.write('notes.txt', '');
  expect((await repo.commit()).stderr).toBe('in place');
  expect((await push(repo, 'main')).stderr).toBe('in place');
  await stageEdit(repo);
  expect((await repo.commit()).stderr).toBe('in a copy\nin a copy');
  expect((await push(repo, 'main')).stderr).toBe('in a copy\nin a copy');
});

test('a pass in place does not stand for the commit without the untracked files', async ({ repo }) => {
  await project(repo);
  const keys = { view: 'tracked', cache: true, passArgs: false };
  await repo.hookcmd('test', { event: [event, 'pre-push'], command: 'echo ran; test -e helper', ...keys });
  await install(repo);
  repo.write('helper', '');
  expect(await repo.commit()).toMatchObject({ exitCode: 0, stderr: 'ran' });
  expect(await push(repo, 'main')).toMatchObject({ exitCode: 0, stderr: '' });
  await repo.git('clean', '-fq');
  expect((await push(repo, 'main:other')).exitCode).toBe(1);
});

test.for([[event], ['pre-push']])(
  'on %s, hooks in the copy share ignored output, but no edits',
  async ([on], { repo }) => {
    await project(repo);
    const keys = { event: on, view: 'tree', passArgs: false };
    await repo.hookcmd('build', { ...keys, command: 'mkdir -p dist; cp a.ts dist/out; echo x >b.md; touch left' });
    await repo.hookcmd('test', { ...keys, command: 'cat dist/out b.md; test ! -e left' });
    await install(repo);
    repo.write('dist/out', 'old\n');
    repo.write('notes.txt', '');
    await stageEdit(repo);
    const commit = await repo.commit();
    expect(on === event ? commit : await push(repo, 'main')).toMatchObject({ exitCode: 0, stderr: 'staged\nb' });
    expect(repo.read('dist/out')).toBe('old\n');
  },
);

test('a hook in the copy sees what a fixer between two such hooks has staged', async ({ repo }) => {
  await project(repo);
  await repo.hookcmd('before', { event, view: 'tree', command: 'cat a.ts' });
  await repo.hookcmd('format', { event, files: '*.ts', fix: true, command: 'echo fixed >' });
  await repo.hookcmd('after', { event, view: 'tree', command: 'cat a.ts' });
  await install(repo);
  repo.write('notes.txt', '');
  await stageEdit(repo);
  expect((await repo.commit()).stderr).toBe('staged\nfixed');
});

test.for([[[]], [['-a']], [['a.ts']]])(
  'what a hook stages in the copy is committed by `commit %j`',
  async ([flags], { repo }) => {
    await project(repo);
    await commitFiles(repo, { client: 'old\n', gone: '' });
    const command = 'for f in client new/client taken; do mkdir -p new; cp a.ts $f; git add $f; done; git rm -q gone';
    await repo.hookcmd('gen', { event, view: 'tree', command });
    await install(repo);
    repo.write('taken', 'mine\n');
    await stageEdit(repo);
    expect(await repo.commit(flags)).toMatchObject({ exitCode: 0 });
    expect((await repo.git('show', 'HEAD:client', 'HEAD:new/client', 'HEAD:taken')).stdout).toBe(
      'staged\nstaged\nstaged',
    );
    expect((await repo.git('ls-tree', 'HEAD', 'gone')).stdout).toBe('');
    expect((await repo.git('status', '--short')).stdout).toBe(' M taken');
    expect(repo.read('taken')).toBe('mine\n');
  },
);

test.for([[[]], [['-a']]])(
  'what a hook does to the index alone is committed by `commit %j`',
  async ([flags], { repo }) => {
    await project(repo);
    await commitFiles(repo, { secret: 'mine\n', tool: '' });
    const half = 'echo half >b.md; git add b.md; echo more >>b.md';
    const command = `git rm -q --cached secret; git update-index --chmod=+x tool; ${half}`;
    await repo.hookcmd('tidy', { event, view: 'tree', command });
    await install(repo);
    repo.write('notes.txt', '');
    await stageEdit(repo);
    expect((await repo.commit(flags)).exitCode).toBe(0);
    expect((await repo.git('ls-tree', 'HEAD', 'secret')).stdout).toBe('');
    expect(repo.read('secret')).toBe('mine\n');
    expect((await repo.git('ls-tree', 'HEAD', 'tool')).stdout).toMatch(/^100755/);
    expect((await repo.git('show', 'HEAD:b.md')).stdout).toBe('half');
    expect(repo.read('b.md')).toBe('half\nmore\n');
  },
);

test('a failure in the copy names up to five differences, and the way to run in place', async ({ repo }) => {
  await project(repo);
  await repo.hookcmd('types', { event, view: 'tree', command: 'false' });
  await install(repo);
  expect((await repo.commit()).stderr).not.toContain('copy');
  for (const name of ['b.md', 'n1', 'n2', 'n3', 'n4', 'n5', 'n6']) repo.write(name, 'x');
  const { stderr } = await repo.commit();
  expect(stderr).toContain("it ran in a copy, because the work tree differs in 'b.md', 'n1', 'n2', 'n3' and 3 more");
  expect(stderr).toMatch(/to run it in place, .*git stash/);
  expect(stderr).toContain('view = tracked');
});

test('in a merge it does not advise a stash, which would drop the second parent', async ({ repo }) => {
  await project(repo);
  await repo.git('switch', '-qc', 'side');
  await commitFiles(repo, { 'a.ts': 'side\n' });
  await repo.git('switch', '-q', 'main');
  await repo.git('merge', '--no-ff', '--no-commit', 'side');
  await repo.hookcmd('types', { event, view: 'tracked', command: 'false' });
  await install(repo);
  repo.write('b.md', 'edited\n');
  expect((await repo.commit()).stderr).toContain('to run it in place, stage those files\n');
});

test.for([['tree'], ['worktree']])(
  'a tag of a published commit skips a hook without arguments, with view = %s',
  async ([view], { repo }) => {
    await project(repo);
    await repo.git('tag', '-a', '-m', 'one', 'v1');
    await repo.commit();
    await push(repo, 'main');
    await repo.hookcmd('test', { event: 'pre-push', command: 'echo tested', view, passArgs: false });
    await repo.hookcmd('names', { event: 'pre-push', command: "cut -d' ' -f3 #" });
    await install(repo);
    expect((await push(repo, 'v1')).stderr).toBe('refs/tags/v1');
    await repo.commit();
    await repo.git('tag', 'v2');
    expect((await push(repo, 'v2')).stderr).toBe('tested\nrefs/tags/v2');
    expect((await push(repo, 'v1^{}:refs/heads/old')).stderr).toBe('tested\nrefs/heads/old');
  },
);

test('a push of a branch with old tags judges only the branch, also with `alwaysRun`', async ({ repo }) => {
  await project(repo);
  await repo.git('tag', 'v1');
  await push(repo, 'main');
  await repo.commit();
  await repo.hookcmd('test', { event: 'pre-push', command: 'echo tested', view: 'tracked', passArgs: false });
  await repo.hookcmd('scan', { event: 'pre-push', command: 'echo scanned', files: '*.ts', alwaysRun: true });
  await install(repo);
  expect((await push(repo, 'main', '--tags')).stderr).toBe('tested\nscanned');
});

async function withPages(repo, files) {
  await project(repo);
  await push(repo, 'main');
  await repo.git('switch', '-q', '--orphan', 'gh-pages');
  await commitFiles(repo, { 'index.html': '', ...files });
  await repo.git('switch', '-q', 'main');
  for (const name of ['types', 'test'])
    await repo.hookcmd(name, { event: 'pre-push', command: 'false', view: 'tracked', passArgs: false });
  await repo.hookcmd('scan', { event: 'pre-push', command: 'echo', files: '*.html' });
  await install(repo);
}

test('gh-pages skips the whole-project hooks with one line, and other hooks get its files', async ({ repo }) => {
  await withPages(repo, {});
  const { exitCode, stderr } = await push(repo, 'gh-pages');
  expect(exitCode).toBe(0);
  expect(stderr).toMatch(/^warning: [^\n]*gh-pages[^\n]*\nindex\.html$/);
});

test.for([
  ['has a team file', { '.hookline.gitconfig': '' }, () => {}],
  ['is checked out', {}, (repo) => repo.git('switch', '-q', 'gh-pages')],
  [
    'is pushed from a shallow clone',
    {},
    async (repo) => repo.write('.git/shallow', `${(await repo.git('rev-parse', 'main')).stdout}\n`),
  ],
])('a branch without shared history is judged if it %s', async ([, files, arrange], { repo }) => {
  await withPages(repo, files);
  await arrange(repo);
  expect((await push(repo, 'gh-pages')).stderr).toContain("hook 'test' failed");
});

test("the project is judged when it is pushed from gh-pages, since it shares the remote's history", async ({
  repo,
}) => {
  await withPages(repo, {});
  await repo.commit();
  await repo.git('switch', '-q', 'gh-pages');
  expect((await push(repo, 'main')).stderr).toContain("hook 'test' failed");
});

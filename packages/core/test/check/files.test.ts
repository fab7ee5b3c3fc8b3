import { rmSync, symlinkSync, utimesSync } from 'node:fs';
import { test } from '@hookline/testing';
import { expect } from 'vitest';
import { asJson, commitFiles, event, indexOf, LIST, listed } from './project.ts';

test('each way of choosing gives a hook the files that it should', async ({ repo }) => {
  await commitFiles(repo, { '.gitignore': 'dist\n', 'old.ts': '', 'gone.ts': '', 'src/a.ts': '', 'a.md': '' });
  await repo.git('checkout', '-q', '-b', 'topic');
  await commitFiles(repo, { 'src/b c.ts': '' });
  await repo.git('checkout', '-q', 'main');
  await commitFiles(repo, { 'old.ts': 'theirs' });
  await repo.git('checkout', '-q', 'topic');
  for (const path of ['src/a.ts', 'src/*.ts', '-n.ts', 'src/dist/x.ts']) repo.write(path, 'new');
  rmSync(repo.path('gone.ts'));
  utimesSync(repo.path('old.ts'), 1, 1);
  await repo.hookcmd('list', { event, command: LIST, files: '*.ts' });
  const index = indexOf(repo);
  const files = async (folder, ...args) => listed(await repo.at(folder).hookline('check', ...args));

  expect(await files('src')).toEqual(['./-n.ts', 'src/*.ts', 'src/a.ts']);
  expect(await files('src', '--all')).toEqual(['old.ts', 'src/a.ts', 'src/b c.ts']);
  expect(await files('.', '--from', 'main')).toEqual(['./-n.ts', 'src/*.ts', 'src/a.ts', 'src/b c.ts']);
  expect(await files('.', '--from', 'main', '--to', 'HEAD')).toEqual(['src/b c.ts']);
  expect(await files('src', '.')).toEqual(['src/*.ts', 'src/a.ts', 'src/b c.ts']);
  expect(await files('src', '*.ts', '../old.ts', repo.path('a.md'), 'dist/x.ts')).toEqual([
    'old.ts',
    'src/*.ts',
    'src/dist/x.ts',
  ]);
  expect(indexOf(repo)).toEqual(index);
});

test('with --to, hooks read that commit, and Git shows them its changes as staged', async ({ repo }) => {
  await commitFiles(repo, { 'a.txt': 'first\n' });
  await repo.git('checkout', '-q', '-b', 'topic');
  await commitFiles(repo, { 'b.txt': 'committed\n' });
  await repo.git('checkout', '-q', 'main');
  await repo.hookcmd('cat', { event, command: 'cat', files: '*.txt' });
  await repo.hook('staged', event, 'git diff --cached --name-status');
  const { exitCode, stderr } = await repo.hookline('check', '--from', 'main', '--to', 'topic');
  expect(stderr).toContain('==> staged\nA\tb.txt\n==> cat\ncommitted\n');
  expect(exitCode).toBe(0);
});

test('a deleted file counts for a hook that is passed none, and a fix hook gets no symlink', async ({ repo }) => {
  await commitFiles(repo, { 'a.ts': '' });
  rmSync(repo.path('a.ts'));
  symlinkSync('elsewhere', repo.path('link.md'));
  await repo.hookcmd('types', { event, command: 'true', files: '*.ts', passFiles: false });
  await repo.hookcmd('lint', { event, command: 'false', files: '*.ts' });
  await repo.hookcmd('format', { event, command: 'false', files: '*.md', fix: true });
  const { exitCode, hooks } = await asJson(repo, 'check');
  expect(exitCode).toBe(0);
  expect(hooks.map(({ skipped }) => skipped)).toEqual([null, 'no-files', 'no-files']);
});

test('types, workspace and cache count as in a commit, also before the first one', async ({ repo }) => {
  for (const path of ['a/package.json', 'a/x.js', 'b/package.json', 'b/lib/y.js']) repo.write(path, '');
  repo.program('tool', 'true');
  await repo.hookcmd('scripts', { event, command: LIST, types: '#!sh', cache: true });
  await repo.hookcmd('each', {
    event,
    command: 'printf "[%s]\\n" "${PWD##*/}"',
    files: '*.js',
    workspace: 'package.json',
  });
  expect(listed(await repo.hookline('check'))).toEqual(['tool', 'a', 'x.js', 'b', 'lib/y.js']);
  expect((await repo.hookline('check')).stderr).toContain('  cached   scripts\n');
  repo.program('tool', 'false');
  expect(listed(await repo.hookline('check'))).toContain('tool');
});

test('no matching file is a pass, and is said', async ({ repo }) => {
  await commitFiles(repo, { 'a.ts': '' });
  await repo.hookcmd('lint', { event, command: 'false', files: '*.ts' });
  expect(await repo.hookline('check')).toMatchObject({
    exitCode: 0,
    stderr: [
      'hookline: check ran no hook (pre-commit, 0 files)',
      '  skipped  lint (no files match)',
      'hint: nothing differs from HEAD; choose files with --all, --from <ref> or paths',
    ].join('\n'),
  });
});

test('more files than fit one command line all reach the hook', async ({ repo }) => {
  const names = Array.from({ length: 1200 }, (_, at) => `${String(at).padStart(200, '0')}.ts`);
  for (const name of names) repo.write(name, '');
  await repo.hookcmd('list', { event, command: LIST, files: '*.ts' });
  expect(listed(await repo.hookline('check'))).toEqual(names);
  const [some, others] = [names.slice(0, 300), names.slice(300, 600)];
  expect(listed(await repo.hookline('check', ...some, '--only', 'list', ...others))).toEqual([...some, ...others]);
});

test.for([
  [['--from', 'nowhere'], 128, "unknown ref 'nowhere' for --from"],
  [['--from', ''], 128, 'see that the variable is set'],
  [['--from=--all'], 128, "unknown ref '--all'"],
  [['--from', 'main', '--to', 'nowhere'], 128, "unknown ref 'nowhere' for --to"],
  [['missing.ts'], 128, "'missing.ts' does not exist"],
  [[''], 128, "'' does not exist"],
  [['../home'], 128, 'is outside the repository'],
  [['.git/config'], 128, "is one of Git's own files"],
  [['--all', 'a.ts'], 129, '--all and paths cannot be used together'],
  [['--all', '--from', 'main'], 129, '--all and --from cannot be used together'],
  [['--to', 'main'], 129, '--to needs --from'],
  [['--event', 'commit-msg'], 128, 'it needs --from'],
  [['--event', 'precommit'], 1, "did you mean 'pre-commit'?"],
  [['--only', 'lnit'], 1, "did you mean 'lint'?"],
])('check %j is refused', async ([args, exitCode, message], { repo }) => {
  await commitFiles(repo, { 'a.ts': '' });
  await repo.hook('lint', event, 'true');
  expect(await repo.hookline('check', ...args)).toMatchObject({
    exitCode,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});

test('a shallow clone without the merge base says how to get it', async ({ repo, sandbox }) => {
  await commitFiles(repo, { 'a.ts': '' });
  await repo.git('branch', 'topic');
  await commitFiles(repo, { 'b.ts': '' });
  await sandbox.top.git('clone', '-q', '--depth=1', '--no-single-branch', '-b', 'topic', `file://${repo.dir}`, 'clone');
  const clone = sandbox.top.at('clone');
  await clone.hook('lint', event, 'true');
  const { exitCode, stderr } = await clone.hookline('check', '--from', 'origin/main');
  expect(exitCode).toBe(128);
  expect(stderr).toMatch(/no merge base in this shallow clone\nhint: .*--unshallow/);
  expect((await clone.hookline('check', '--from', 'main')).stderr).toContain("did you mean 'origin/main'?");
});

test.for([
  ['pre-push', '--event pre-push'],
  ['*.js', 'not a glob'],
  ['--all-files', 'did you mean --all?'],
])('check %s, as other tools take it, is told the way here', async ([word, hint], { repo }) => {
  const { failed, stderr } = await repo.hookline('check', word);
  expect(failed).toBe(true);
  expect(stderr).toContain(hint);
});

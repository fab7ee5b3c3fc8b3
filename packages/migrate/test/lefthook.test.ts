import { symlinkSync } from 'node:fs';
import { expect } from 'vitest';
import { commitAll, commitFiles, migrate, notesOf, snapshot, test, tool } from './fixture.ts';

const FILES = ['a.js', 'b c.ts', 'web/d.js', 'vendor/e.js'];

/** Sets lefthook up, and gives what it runs on a commit. */
async function withLefthook(repo, config, more = {}) {
  await commitAll(repo, { 'lefthook.yml': config, '.gitignore': 'lefthook-local.yml\n', ...more });
  await tool(repo, 'lefthook', 'install');
  return commitFiles(repo, FILES);
}

test('the jobs run as under lefthook, also after it installs itself again', async ({ repo }) => {
  repo.program('.lefthook/commit-msg/check.sh', 'note script "$@"');
  const before = await withLefthook(
    repo,
    `pre-commit:
  setup: [{ run: note setup }]
  jobs:
    - glob: '*.js'
      group:
        jobs:
          - { run: 'note group {staged_files} end', exclude: ['vendor/*'] }
  commands:
    z-first: { run: 'note first {staged_files}', glob: '*.{js,ts}', priority: 1 }
    env: { run: 'note $A $B', env: { A: one, B: '$HOME/two' } }
    never: { run: note never, glob: '*.rs' }
    off: { run: note off, skip: true }
    other-branch: { run: note release, only: [{ ref: 'release/*' }] }
    web: { run: 'note $(basename $PWD) $(basename {staged_files})', root: web/, glob: '**/*.js' }
commit-msg:
  commands:
    plain: { run: note plain }
    quoted: { run: 'note "file: {1}" ''{1}''' }
  scripts:
    check.sh: { runner: sh }
`,
  );
  expect(before).toHaveLength(8);
  expect(await migrate(repo)).not.toContain('Not converted');
  expect(await commitFiles(repo, FILES)).toEqual(before);
  expect(await notesOf(repo, () => repo.commit([], { env: { LEFTHOOK: '0' } }))).toContain('plain');
  await tool(repo, 'lefthook', 'install', '--force');
  expect(await commitFiles(repo, FILES)).toEqual(before);
  await repo.hookline('install');
  expect(await commitFiles(repo, FILES)).toEqual(before);
  const migrated = snapshot(repo);
  await migrate(repo);
  expect(snapshot(repo)).toEqual(migrated);
});

test('a job without an equivalent is named, and runs once in its place', async ({ repo }) => {
  const config = `pre-commit:
  piped: true
  commands:
    a: { run: note a }
    b: { run: 'note b {files}', files: echo a.js }
    c: { run: note c }
    d: { run: note d, skip: [{ run: 'false' }] }
    e: { run: note e }
post-commit:
  fail_on_changes: always
  commands:
    f: { run: note f }
`;
  const before = await withLefthook(repo, config);
  expect(before).toEqual(['a', 'b a.js', 'c', 'd', 'e', 'f']);
  expect(await migrate(repo)).toMatch(/job 'b'.*`files`.*\n.*job 'c'.*between.*\n.*job 'd'.*\n.*post-commit/);
  expect(await commitFiles(repo, FILES)).toEqual(before);
  // The script that is left for post-commit sees the change, and has lefthook write all its scripts again.
  repo.write('lefthook.yml', `${config}    g: { run: note g }\n`);
  expect(await commitFiles(repo, FILES)).toEqual([...before, 'g']);
  expect(await commitFiles(repo, FILES)).toEqual([...before, 'g']);
});

test("the user's override goes to local config, and the team file does not show it", async ({ repo }) => {
  const commands = (jobs) => ({ 'pre-commit': { commands: jobs } });
  const team = commands({ a: { run: 'note a' }, b: { run: 'note b' }, c: { run: 'note c' } });
  const local = commands({ b: { skip: true }, c: { run: '{cmd} private' }, d: { run: 'note private' } });
  const before = await withLefthook(repo, team, { 'lefthook-local.yml': local });
  expect(before).toEqual(['a', 'c private', 'private']);
  await migrate(repo);
  expect(repo.read('.hookline.gitconfig')).not.toMatch(/private|enabled/);
  expect(await commitFiles(repo, FILES)).toEqual(before);
  expect(await migrate(repo)).toBe('Already migrated: there is no hook to add.\n');
});

test("on a branch without the team file, a private job does not shut out the team's", async ({ repo }) => {
  const job = (name) => ({ 'pre-commit': { commands: { [name]: { run: `note ${name}` } } } });
  await withLefthook(repo, job('shared'), { 'lefthook-local.yml': job('private') });
  await repo.git('branch', 'old');
  await migrate(repo);
  await commitAll(repo);
  await repo.git('checkout', '-q', 'old');
  expect(await commitFiles(repo)).toContain('shared');
});

test.for([
  ['stage_fixed', { run: 'sed -i s/old/new/ {staged_files}', stage_fixed: true }],
  ['git add', { run: 'sed -i s/old/new/ {staged_files} && git add {staged_files}' }],
])('a fix by %s is committed, and unstaged work is not', async ([, job], { repo }) => {
  await commitAll(repo, { 'lefthook.json': { 'pre-commit': { jobs: [job] } } });
  await migrate(repo);
  repo.write('a.js', 'old\n1\n2\n3\n');
  await repo.git('add', 'a.js');
  repo.write('a.js', 'old\n1\n2\n3\nunstaged\n');
  await repo.commit();
  expect((await repo.git('show', 'HEAD:a.js')).stdout).toBe('new\n1\n2\n3');
  expect(repo.read('a.js')).toBe('new\n1\n2\n3\nunstaged\n');
});

test('a later migrate adds a new job, and says so if a hook and its job have come to differ', async ({ repo }) => {
  const config = (...runs) =>
    JSON.stringify({ 'pre-commit': { jobs: runs.map((run, at) => ({ name: `job${at}`, run })) } });
  await withLefthook(repo, config('note a'));
  await migrate(repo);
  repo.write('lefthook.yml', config('note a', 'note b'));
  await migrate(repo);
  repo.write('lefthook.yml', config('note a', 'note changed'));
  expect(await migrate(repo)).toContain("hook 'team/job1' and what it was made from");
  expect(await commitFiles(repo)).toEqual(['a', 'b']);
});

test('lefthook that husky starts is left to husky', async ({ repo }) => {
  await commitAll(repo, {
    'lefthook.yml': { 'pre-commit': { jobs: [{ run: 'note a' }] } },
    '.husky/pre-commit': 'lefthook run pre-commit --no-auto-install\n',
  });
  await tool(repo, 'husky');
  expect(await migrate(repo)).toContain('another script calls lefthook');
  expect(await commitFiles(repo)).toEqual(['a']);
});

test("lines that were added to lefthook's script keep running", async ({ repo }) => {
  await withLefthook(repo, { 'pre-commit': { jobs: [{ run: 'note a' }] } });
  repo.write('.git/hooks/pre-commit', `${repo.read('.git/hooks/pre-commit')}note added\n`);
  expect(await migrate(repo)).toContain('lines were added');
  expect(await commitFiles(repo)).toEqual(['a', 'added']);
});

test('a `files` command that lists the staged files gives way to the files of the hook', async ({ repo }) => {
  const commands = {
    a: { run: 'note a {files}', glob: '*.js' },
    b: { run: 'note b {files}', files: "git diff --staged --name-only -- '*.ts'" },
    c: { run: 'note c', glob: '*.rs' },
  };
  const before = await withLefthook(repo, { 'pre-commit': { files: 'git diff --name-only --cached', commands } });
  expect(before).toEqual(['a a.js vendor/e.js web/d.js', 'b b c.ts']);
  expect(await migrate(repo)).not.toContain('Not converted');
  expect(await commitFiles(repo, FILES)).toEqual(before);
});

test.for(['lefthook.yml', 'lefthook-local.yml'])('each job loads the `rc` that %s names', async (file, { repo }) => {
  const jobs = [
    { name: 'a', run: 'note $A $B', env: { B: 'job' } },
    { name: 'b', run: 'note $A $(basename $PWD) $(basename {staged_files})', root: 'web/' },
    { name: 'c', run: 'note $A stays', skip: [{ run: 'false' }] },
  ];
  const files = { 'lefthook.yml': { 'pre-commit': { jobs } }, 'hooks.rc': 'export A="$(cat name)" B=rc\n', name: 'rc' };
  files[file] = { ...files[file], rc: './hooks.rc' };
  const before = await withLefthook(repo, {}, files);
  expect(before).toEqual(['rc job', 'rc web d.js', 'rc stays']);
  await migrate(repo);
  expect(repo.read('.hookline.gitconfig').includes('hooks.rc')).toBe(file === 'lefthook.yml');
  expect(await commitFiles(repo, FILES)).toEqual(before);
  expect(await migrate(repo)).toContain('Already migrated');
});

test('a script in .lefthook does not keep lefthook from being removed', async ({ repo }) => {
  repo.program('.lefthook/pre-commit/lefthook-check.sh', 'note script');
  await commitAll(repo, { 'lefthook.yml': { 'pre-commit': { scripts: { 'lefthook-check.sh': { runner: 'sh' } } } } });
  expect(await migrate(repo)).toContain('remove lefthook');
});

test.for([
  ['its files', { run: '! grep -q secret {staged_files}' }],
  ['a filter', { run: '! grep -q secret a.js', glob: '*.js' }],
  ['no filter', { run: '! grep -q secret a.js' }],
])('a job with %s still refuses a secret that is only staged', async ([, job], { repo }) => {
  await withLefthook(repo, { 'pre-commit': { jobs: [job] } });
  repo.write('a.js', 'secret\n');
  await repo.git('add', 'a.js');
  repo.write('a.js', 'clean\n');
  await notesOf(repo, () => repo.commit(), { fails: true });
  await migrate(repo);
  await notesOf(repo, () => repo.commit(), { fails: true });
  expect(repo.read('a.js')).toBe('clean\n');
});

test('`file_types` choose the files that they do under lefthook', async ({ repo }) => {
  const choices = [
    ['text'],
    ['binary'],
    ['executable', 'not symlink'],
    ['symlink'],
    ['not symlink'],
    ['text/x-sh', 'text/x-perl'],
    ['text', 'text/x-python'],
    ['text/javascript', 'text/x-ruby', 'text/x-lua'],
  ];
  const jobs = choices.map((types, at) => ({ run: `note ${at} {staged_files}`, file_types: types }));
  await commitAll(repo, { 'lefthook.yml': { 'pre-commit': { jobs } } });
  await tool(repo, 'lefthook', 'install');
  for (const name of ['bash', 'zsh', 'perl', 'python3', 'node', 'ruby', 'lua']) {
    repo.write(`x/${name}`, `#!/usr/bin/env ${name}\n\nfirst line\n`);
  }
  repo.program('x/program', 'true');
  repo.write('x/plain.sh', 'true\n');
  repo.write('x/data', '\0\u0001');
  symlinkSync('bash', repo.path('x/link'));
  await repo.git('add', 'x');
  const before = await notesOf(repo, () => repo.commit());
  expect(before).toHaveLength(choices.length);
  await repo.git('reset', '--soft', 'HEAD~');
  expect(await migrate(repo)).not.toContain('Not converted');
  expect(await notesOf(repo, () => repo.commit())).toEqual(before);
});

test('migrate names a hook of an earlier migration that sees unstaged edits', async ({ repo }) => {
  await commitAll(repo, {
    'lefthook.yml': { 'pre-commit': { jobs: [{ run: 'note a' }] } },
    '.hookline.gitconfig': '[hookcmd "note"]\nevent = pre-commit\ncommand = note a\nreplaces = lefthook\n',
  });
  expect(await migrate(repo)).toMatch(/'team\/note' sees unstaged edits.*\n.*view = files/);
});

test('under `root` files keep their ./, `fail_text` is the hint, and dropped keys are named', async ({ repo }) => {
  const job = { name: 'vet', root: 'api/', run: 'note {staged_files}; false', fail_text: 'Ask Go', tags: ['go'] };
  await commitAll(repo, { 'lefthook.json': { colors: false, 'pre-commit': { follow: true, jobs: [job] } } });
  expect(await migrate(repo)).toContain('lefthook.json were not converted: `follow`, `tags` and `colors`');
  expect(await commitFiles(repo, ['api/pkg/a b.go', 'api/c.go'], { fails: true })).toEqual(['./c.go ./pkg/a b.go']);
  expect((await repo.commit()).stderr).toContain('hint: Ask Go');
});

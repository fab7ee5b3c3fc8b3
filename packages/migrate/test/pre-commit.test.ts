import { which } from '@hookline/testing';
import { describe, expect } from 'vitest';
import { commitAll, commitFiles, migrate, notesOf, test, tool } from './fixture.ts';

const CONFIG = '.pre-commit-config.yaml';
const local = (id, keys = {}) => ({
  id,
  name: id,
  entry: `note ${id}`,
  language: 'system',
  require_serial: true,
  ...keys,
});
/** No glob can look ahead, so this hook stays with its tool. */
const staying = (id, keys = {}) => local(id, { exclude: '^(?=never)', ...keys });
const config = (hooks, settings = {}) => ({ [CONFIG]: { ...settings, repos: [{ repo: 'local', hooks }] } });
const standard = (...hooks) => ({ repo: 'https://github.com/pre-commit/pre-commit-hooks', rev: 'v5.0.0', hooks });
const push = (repo, options) => notesOf(repo, () => repo.run('git', ['push', '-q', 'origin', 'main']), options);

async function addRemote(repo) {
  await repo.sandbox.init('remote.git', '--bare');
  await repo.git('remote', 'add', 'origin', '../remote.git');
  await repo.git('push', '-q', 'origin', 'main');
}

describe.for(['pre-commit', 'prek'])('%s', (name) => {
  const it = test.skipIf(name === 'pre-commit' && !which(name));

  it('runs each hook once on each event, converted or not, also when it is installed again', async ({ repo }) => {
    // pre-commit 2 knows two of these stages only by their older names, which the later ones still accept.
    const hooks = ['commit', 'commit-msg', 'push'].flatMap((stage) => [
      local(stage, { stages: [stage] }),
      staying(`rest-${stage}`, { stages: [stage], log_file: 'log' }),
    ]);
    await commitAll(repo, config(hooks));
    await addRemote(repo);
    repo.script('pre-commit', 'note displaced');
    const install = () => tool(repo, name, 'install', '-t', 'pre-commit', '-t', 'commit-msg', '-t', 'pre-push');
    const commit = async () => (await commitFiles(repo)).sort();
    await install();
    const before = await commit();
    expect(before).toEqual([
      'commit a.js',
      'commit-msg .git/COMMIT_EDITMSG',
      'displaced',
      'rest-commit a.js',
      'rest-commit-msg .git/COMMIT_EDITMSG',
    ]);
    await migrate(repo);
    expect(repo.read('.hookline.gitconfig')).toContain('command = note commit-msg\n');
    expect(await commit()).toEqual(before);
    expect(await push(repo)).toEqual(['push a.js', 'rest-push a.js']);
    await install();
    expect(await commit()).toEqual(before);
    await repo.hookline('install');
    expect(await commit()).toEqual(before);
    expect(await migrate(repo)).toContain('Already migrated');
  });

  it('gives the converted hooks the files that it gave them', async ({ repo }) => {
    const hooks = [
      local('all'),
      local('python', { types: ['python'], args: ['a b', '$HOME'] }),
      local('either', { types_or: ['yaml', 'shell'], exclude_types: ['zsh'] }),
      local('both', { types: ['text'], files: '^src/', exclude: String.raw`\.py$` }),
      local('links', { types: ['symlink'] }),
      local('whole', { files: String.raw`\.py$`, pass_filenames: false }),
      local('none', { files: 'nothing' }),
      local('always', { files: 'nothing', always_run: true }),
    ];
    await commitAll(repo, config(hooks, { exclude: '(^|/)vendor/' }));
    for (const file of ['a.py', 'B.PY', 'a.yml', 'run.sh', 'run.zsh', 'src/a.py', 'src/a.txt', 'src/vendor/a.py'])
      repo.write(file, 'x\n');
    repo.write('src/blob', '\0');
    repo.write('tool', '#!/usr/bin/env python3\n', 0o755);
    repo.write('not-executable', '#!/usr/bin/env python3\n');
    repo.program('src/script', 'true');
    await repo.run('ln', ['-s', 'a.py', 'link.py']);
    await repo.git('add', '.');
    const sorted = (notes) => notes.map((line) => line.split(' ').sort().join(' '));
    const before = await notesOf(repo, () => repo.run(name, ['run']));
    expect(before).toHaveLength(7);
    expect(await migrate(repo)).not.toContain('Not converted');
    expect(sorted(await notesOf(repo, () => repo.commit()))).toEqual(sorted(before));
  });

  it('is given the files of `check` and `fix` for the hooks that stay', async ({ repo }) => {
    const upper = staying('upper', { entry: 'perl -pi -e s/a/A/', files: 'txt$' });
    await commitAll(repo, { ...config([local('moved', { files: 'txt$' }), upper]), 'a.txt': 'a\n' });
    await tool(repo, name, 'install');
    await migrate(repo);
    expect(await notesOf(repo, () => repo.hookline('check', '--all'), { fails: true })).toEqual(['moved a.txt']);
    expect(repo.read('a.txt')).toBe('a\n');
    await repo.hookline('fix', '--all');
    expect(repo.read('a.txt')).toBe('A\n');
    expect((await repo.hookline('check', '--all')).exitCode).toBe(0);
  });

  it('gets the fix of a hook that stays into the next `commit -a`', async ({ repo }) => {
    const upper = staying('upper', { entry: 'perl -pi -e s/a/A/', files: 'txt$' });
    await commitAll(repo, { ...config([upper]), 'a.txt': 'b\n' });
    await tool(repo, name, 'install');
    await migrate(repo);
    repo.write('a.txt', 'a\n');
    expect((await repo.commit(['-a'])).stderr).toContain('run `hookline fix`');
    expect((await repo.commit(['-a'])).exitCode).toBe(0);
  });

  it('fails a converted hook that writes a file that it was not given, until that is staged', async ({ repo }) => {
    const bundle = local('bundle', { entry: `sh -c 'cat "$@" >out' --`, files: 'txt$' });
    await commitAll(repo, { ...config([bundle]), 'a.txt': 'a\n', out: 'a\n', notes: '' });
    await tool(repo, name, 'install');
    await migrate(repo);
    repo.write('notes', 'unstaged\n');
    await repo.git('add', repo.write('a.txt', 'b\n'));
    const refusal = { exitCode: 1, stderr: expect.stringContaining("wrote 'out', which you have to stage") };
    expect(await repo.commit()).toMatchObject(refusal);
    expect(await repo.commit()).toMatchObject(refusal);
    await repo.git('add', 'out');
    expect((await repo.commit()).exitCode).toBe(0);
  });

  it('lets a merge pass beside an unstaged edit', async ({ repo }) => {
    const hooks = [local('whole', { pass_filenames: false, stages: ['merge-commit'] })];
    await commitAll(repo, { ...config(hooks), notes: 'old\n' });
    await repo.git('switch', '-c', 'topic');
    await commitAll(repo, { 'a.js': 'a\n' });
    await repo.git('switch', 'main');
    await tool(repo, name, 'install', '-t', 'pre-merge-commit');
    await migrate(repo);
    repo.write('notes', 'unstaged\n');
    expect(await notesOf(repo, () => repo.run('git', ['merge', '--no-ff', '--no-edit', 'topic']))).toEqual(['whole']);
  });

  it('keeps `always_run`, SKIP and two hooks with one id working among those that stay', async ({ repo }) => {
    const hooks = [local('twin'), staying('twin'), local('moved'), staying('always', { always_run: true })];
    await commitAll(repo, config(hooks));
    await tool(repo, name, 'install');
    expect(await migrate(repo)).toContain('give it an `alias`');
    expect(await commitFiles(repo)).toEqual(['moved a.js', 'twin a.js', 'twin a.js', 'always a.js']);
    expect(await notesOf(repo, () => repo.commit())).toEqual(['always']);
    repo.env.SKIP = 'twin';
    expect(await commitFiles(repo)).toEqual(['moved a.js', 'always a.js']);
  });
});

test('the standard checks, `fail` and `pygrep` become built-ins, which need no pre-commit', async ({ repo }) => {
  const checks = standard(
    { id: 'trailing-whitespace', exclude: '^keep/' },
    { id: 'check-added-large-files', args: ['--maxkb=1'] },
    { id: 'check-json' },
    { id: 'no-commit-to-branch', args: ['-b', 'live', '--pattern', 'release/.*'] },
  );
  const own = [
    local('no-rej', { language: 'fail', entry: 'Apply the patch by hand', files: String.raw`\.rej$` }),
    local('no-todo', { language: 'pygrep', entry: 'to ?do;#', args: ['-i'], types: ['python'] }),
  ];
  await commitAll(repo, { [CONFIG]: { repos: [checks, { repo: 'local', hooks: own }] } });
  await migrate(repo);
  expect(repo.read('.hookline.gitconfig')).not.toContain('command');
  const commit = async (file, text) => {
    await repo.git('reset', '-q', '--hard');
    repo.write(file, text);
    await repo.git('add', file);
    return repo.commit();
  };
  await commit('a.txt', 'a \n');
  expect(repo.read('a.txt')).toBe('a\n');
  await commit('keep/a.txt', 'TODO;# \n');
  expect(repo.read('keep/a.txt')).toBe('TODO;# \n');
  expect((await commit('big', 'x'.repeat(2000))).stderr).toContain("'team/check-added-large-files' failed");
  expect((await commit('.babelrc', '{')).stderr).toContain("'team/check-json' failed");
  expect((await commit('a.rej', '')).stderr).toContain('Apply the patch by hand');
  expect((await commit('a.py', 'TODO;#\n')).stderr).toContain("'team/no-todo' failed");
  await repo.git('switch', '-qc', 'release/1');
  expect((await commit('b.txt', 'b\n')).stderr).toContain("'team/no-commit-to-branch' failed");
});

test("a well-known hook runs the project's own tool, or stays if the project has none", async ({ repo }) => {
  const repos = [
    { repo: 'https://github.com/astral-sh/ruff-pre-commit', rev: 'v0.4.0', hooks: [{ id: 'ruff', args: ['--fix'] }] },
    { repo: 'https://github.com/psf/black', rev: '24.1.0', hooks: [{ id: 'black' }] },
    {
      repo: 'https://github.com/PyCQA/flake8.git',
      rev: '7.0.0',
      hooks: [{ id: 'flake8', additional_dependencies: ['flake8-bugbear'] }],
    },
  ];
  const pyproject = '[dependency-groups]\ndev = ["ruff==0.5.1", "flake8"]\n[tool.black]\n';
  await commitAll(repo, { [CONFIG]: { repos }, 'pyproject.toml': pyproject, '.gitignore': '.venv\n' });
  repo.program('.venv/bin/ruff', 'note ruff "$@"');
  repo.sandbox.top.program('bin/pre-commit', 'note "pre-commit without $SKIP"');
  const output = await migrate(repo);
  expect(output).toContain("ruff: the project's version (0.5.1) now runs in place of v0.4.0");
  expect(output).toContain('the project does not have black as a dependency');
  expect(output).toContain('the project does not depend on flake8-bugbear');
  expect(await commitFiles(repo, ['a.py'])).toEqual([
    'ruff check --force-exclude --fix a.py',
    'pre-commit without ruff',
  ]);
});

test('`fail_fast` ends the run, and a key that is dropped is named', async ({ repo }) => {
  await commitAll(repo, config([local('first', { entry: 'false' }), local('second')], { fail_fast: true, ci: {} }));
  expect(await migrate(repo)).toContain('not converted: `name`, `require_serial` and `ci`');
  expect(await commitFiles(repo, ['a.js'], { fails: true })).toEqual([]);
});

test("a generator that changes a file which is not the hook's still stops the commit", async ({ repo }) => {
  const hooks = [local('copy', { entry: 'cp a.js out', files: 'js$', pass_filenames: false })];
  await commitAll(repo, { ...config(hooks), out: 'stale\n' });
  await migrate(repo);
  await commitFiles(repo, ['a.js'], { fails: true });
  await repo.git('add', 'out');
  expect((await repo.commit()).exitCode).toBe(0);
});

test('a generator that is given files stops the commit too', async ({ repo }) => {
  const hooks = [local('generate', { entry: `sh -c 'cat "$@" >out' --`, files: 'js$' })];
  await commitAll(repo, { ...config(hooks), out: 'stale\n' });
  await migrate(repo);
  await commitFiles(repo, ['a.js'], { fails: true });
  await repo.git('add', 'out');
  expect((await repo.commit()).exitCode).toBe(0);
});

test.for([
  ['a script that ignores its files', { entry: './docs.sh', language: 'script' }],
  ['a known tool with a redirect', { entry: `sh -c 'echo tsc >out'`, pass_filenames: false }],
  ['a step before a known tool', { entry: `sh -c './docs.sh && note prettier --write'`, pass_filenames: false }],
])('%s stops the commit when it changes another file, whatever its name', async ([, keys], { repo }) => {
  repo.program('docs.sh', 'cp a.js out');
  await commitAll(repo, { ...config([local('docs', { ...keys, files: 'js$' })]), out: 'stale\n' });
  await migrate(repo);
  await commitFiles(repo, ['a.js'], { fails: true });
  await repo.git('add', 'out');
  expect((await repo.commit()).exitCode).toBe(0);
});

test('the fixes of an unknown script that reads its files are staged', async ({ repo }) => {
  repo.program('upper.sh', 'perl -pi -e s/a/A/ "$@"');
  await commitAll(repo, config([local('upper', { entry: './upper.sh', files: 'txt$' })]));
  await migrate(repo);
  repo.write('a.txt', 'a\n');
  await repo.git('add', 'a.txt');
  await repo.commit();
  expect((await repo.git('show', 'HEAD:a.txt')).stdout).toBe('A');
});

test.for([
  ['astral-sh/ruff-pre-commit', 'ruff', ['--fix', '--exit-non-zero-on-fix'], 'ruff check --force-exclude --fix'],
  ['asottile/pyupgrade', 'pyupgrade', ['--py39-plus'], 'pyupgrade --exit-zero-even-if-changed --py39-plus'],
])('the hook of %s passes after a fix, so that the fix is staged', async ([url, id, args, command], { repo }) => {
  const repos = [{ repo: `https://github.com/${url}`, rev: 'v1', hooks: [{ id, args }] }];
  await commitAll(repo, { [CONFIG]: { repos }, 'requirements-dev.txt': `${id}\n` });
  expect(await migrate(repo, '--dry-run')).toContain(`${command}\n`);
});

test('a type check that is given files sees no unstaged edit in the others', async ({ repo }) => {
  const hooks = [local('mypy', { entry: `sh -c 'note "$@" $(cat b.py)' --`, types: ['python'] })];
  await commitAll(repo, { ...config(hooks), 'b.py': 'committed\n' });
  await migrate(repo);
  repo.write('b.py', 'unstaged\n');
  expect(await commitFiles(repo, ['a.py'])).toEqual(['a.py committed']);
});

test('YAML is read as pre-commit reads it, with `no`, `yes` and a repeated key', async ({ repo }) => {
  const hook = '{id: a, entry: old, entry: note a, language: system, files: x, pass_filenames: no, always_run: yes}';
  await commitAll(repo, { [CONFIG]: `repos: [{repo: local, hooks: [${hook}]}]` });
  await migrate(repo);
  expect(await commitFiles(repo)).toEqual(['a']);
});

test.for([
  [String.raw`[^\x00-\x7F]`, true],
  [String.raw`foo\s*=`, true],
  [String.raw`\s$`, false],
  ['TODO[^(]', false],
])('the pygrep pattern %s is converted: %s', async ([entry, isConverted], { repo }) => {
  await commitAll(repo, config([local('grep', { language: 'pygrep', entry })]));
  expect((await migrate(repo, '--dry-run')).includes('builtin = forbid')).toBe(isConverted);
});

test('a hook whose only stage is not installed is not lost', async ({ repo }) => {
  await commitAll(repo, config([local('late')], { default_stages: ['pre-push'] }));
  await addRemote(repo);
  await migrate(repo);
  expect(await commitFiles(repo)).toEqual([]);
  expect(await push(repo)).toEqual(['late a.js']);
});

test('a local hook with `files` needs no Node in a commit of other files', async ({ repo, sandbox }) => {
  await commitAll(repo, config([local('lint', { files: 'js$' })]));
  await migrate(repo);
  await commitFiles(repo);
  repo.env.NODE_OPTIONS = `--require ${sandbox.top.write('refuse.cjs', 'process.exit(1)')}`;
  await repo.git('add', repo.write('notes.md', ''));
  expect(await repo.commit()).toMatchObject({ exitCode: 0, stderr: '' });
});

test.for([
  ['v0.6.0', 'python pyi'],
  ['v0.6.1', 'python pyi jupyter'],
])('Ruff at %s gets the types %s', async ([rev, types], { repo }) => {
  const repos = [{ repo: 'https://github.com/astral-sh/ruff-pre-commit', rev, hooks: [{ id: 'ruff' }] }];
  await commitAll(repo, { [CONFIG]: { repos }, 'requirements-dev.txt': 'ruff\n' });
  expect((await migrate(repo, '--dry-run')).match(/(?<=types = ).*/g).join(' ')).toBe(types);
});

test.for(['format', 'upper'])(
  'a hook named %s that would change a pushed file stops the push',
  async (id, { repo }) => {
    await commitAll(repo, config([local(id, { entry: 'perl -pi -e s/a/A/', files: 'txt$', stages: ['pre-push'] })]));
    await addRemote(repo);
    await migrate(repo);
    await commitAll(repo, { 'b.txt': 'b\n' });
    await push(repo);
    await commitAll(repo, { 'a.txt': 'a\n' });
    await push(repo, { fails: true });
  },
);

test('a hook that becomes convertible later does not run twice, and migrate says how to convert it', async ({
  repo,
}) => {
  await commitAll(repo, config([local('first'), staying('second')]));
  repo.sandbox.top.program('bin/pre-commit', 'note "pre-commit without $SKIP"');
  await migrate(repo);
  await commitAll(repo, config([local('first'), local('second')]));
  expect(await migrate(repo)).toContain("'second' could be converted");
  expect(await commitFiles(repo)).toEqual(['first a.js', 'pre-commit without first']);
  await repo.hookline('remove', '--team', 'pre-commit-run');
  await migrate(repo);
  expect(await commitFiles(repo)).toEqual(['first a.js', 'second a.js']);
});

test('a hook of the first release, which runs the whole config, gets no converted hooks beside it', async ({
  repo,
}) => {
  await commitAll(repo, config([local('lint')]));
  const command = 'test -n "$PRE_COMMIT_RUNNING_LEGACY" || pre-commit hook-impl --hook-type=pre-commit --';
  await repo.hookcmd('pre-commit-run', { event: 'pre-commit', command, replaces: 'pre-commit' });
  const output = await migrate(repo);
  expect(output).toContain('Already migrated');
  expect(output).toContain('remove the hook');
});

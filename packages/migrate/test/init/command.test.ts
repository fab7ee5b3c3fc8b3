import { test } from '@hookline/testing';
import { expect } from 'vitest';
import { snapshot } from '../fixture.ts';
import { commitWith, hooksFor, init, manifest, teamHooks, writeAll } from './project.ts';

const PRETTIER = manifest({ prettier: '^3.0.0' });
const CONFLICT = `${'<'.repeat(7)} HEAD\nours\n=======\ntheirs\n${'>'.repeat(7)} topic\n`;

test('in an empty project, the next commit is checked for conflict markers', async ({ repo }) => {
  await init(repo);
  const harmless = { 'title.md': 'A title\n=======\n\ntrailing blank \n', 'a.bin': `\0\n${CONFLICT}` };
  expect(await commitWith(repo, harmless)).toMatchObject({ exitCode: 0, all: '' });
  expect(await commitWith(repo, { '[a] b.txt': CONFLICT })).toMatchObject({
    exitCode: 1,
    all: expect.stringContaining('[a] b.txt:1:'),
  });
});

test('it writes four built-in checks, names the others, and says which release they need', async ({ repo }) => {
  const { stdout } = await init(repo);
  expect((await repo.hookline('list', 'pre-commit')).stdout).toBe(
    'team/conflict-markers\nteam/private-keys\nteam/large-files\nteam/portable-names',
  );
  expect(stdout).toMatch(/^More checks.*: trailing-whitespace, .*conventional-commit\.$/m);
  expect(stdout).toContain('hookline 0.2.0 or later');
});

test.for([
  ['a dependency', manifest({ knip: '5' }), 'knip'],
  ['a config', { '.rubocop.yml': '' }, 'rubocop'],
  ['a call in CI', { '.gitlab-ci.yml': 'script:\n  - uv run pylint src\n' }, 'pylint'],
  ['a script', manifest({}, { scripts: { lint: 'ourlint src' } }), 'the "lint" script (ourlint src)'],
])('a linter that it has no row for is named, by %s', async ([, files, name], { repo }) => {
  expect((await init(repo, files)).stdout).toContain(`No new hook for:\n  ${name}: `);
});

test('a tool that the tests run is not named as left out', async ({ repo }) => {
  expect((await init(repo, manifest({ tsd: '1' }, { scripts: { test: 'tsd' } }))).stdout).not.toContain('No new hook');
});

test('a config that cannot be parsed is named', async ({ repo }) => {
  expect((await init(repo, { 'pyproject.toml': '[tool.ruff' })).stderr).toContain('warning: pyproject.toml: ');
});

test('it warns if a pinned tool comes from PATH', async ({ repo, sandbox }) => {
  sandbox.top.program('tools/mypy', 'exit 0');
  sandbox.env.PATH = `${sandbox.top.path('tools')}:${sandbox.env.PATH}`;
  const { stderr } = await init(repo, { 'tox.ini': '[testenv]\ndeps =\n    mypy==1.8.0\n' });
  expect(stderr).toContain('warning: the project pins mypy==1.8.0');
});

test('it adds no second formatter', async ({ repo }) => {
  const team = '[hookcmd "style"]\nevent = pre-commit\ncommand = black\n';
  const { stdout } = await init(repo, { 'ruff.toml': '', '.hookline.gitconfig': team });
  expect(Object.keys(await teamHooks(repo))).toEqual(['style', 'ruff']);
  expect(stdout).toContain("'team/style' runs another formatter");
});

test('a dry run prints the config and changes nothing', async ({ repo }) => {
  writeAll(repo, PRETTIER);
  const before = snapshot(repo);
  expect((await init(repo, {}, '--dry-run')).stdout).toContain('[hookcmd "prettier"]');
  expect(snapshot(repo)).toEqual(before);
});

test('from a subfolder it sets up the whole project', async ({ repo }) => {
  writeAll(repo, { ...PRETTIER, 'src/a.js': '' });
  expect((await repo.at('src').hookline('init')).exitCode).toBe(0);
  expect(Object.keys(await teamHooks(repo))).toEqual(['prettier']);
});

test('it runs no code of the project', async ({ repo }) => {
  const code = `require('fs').writeFileSync('${repo.path('ran')}', '')`;
  for (const name of ['eslint', 'prettier']) repo.program(`node_modules/.bin/${name}`, `touch '${repo.path('ran')}'`);
  const hooks = await hooksFor(repo, { 'package.json': {}, 'eslint.config.js': code, 'prettier.config.js': code });
  expect(Object.keys(hooks)).toEqual(['eslint', 'prettier']);
  expect(repo.exists('ran')).toBe(false);
});

test('a second run keeps every edit, and puts a new tool in its place in the order', async ({ repo }) => {
  await init(repo, PRETTIER);
  const edited = repo.read('.hookline.gitconfig').replace(/prettier --write.*/, 'make pretty # ours');
  repo.write('.hookline.gitconfig', edited);
  await repo.hookline('trust', '--yes');
  expect((await init(repo)).stdout).toContain('no hook to add');
  await init(repo, { ...manifest({ prettier: '3', eslint: '9' }), 'eslint.config.js': '' });
  expect(repo.read('.hookline.gitconfig').startsWith(edited)).toBe(true);
  expect((await repo.hookline('list', 'pre-commit')).stdout).toMatch(/conflict-markers.*eslint.*prettier/s);
});

test('the hooks that were there keep their order among themselves', async ({ repo }) => {
  const section = (name) => `[hookcmd "${name}"]\nevent = pre-commit\ncommand = ${name}\n`;
  await init(repo, { ...PRETTIER, '.hookline.gitconfig': ['generate', 'prettier', 'build'].map(section).join('') });
  await repo.hookline('trust', '--yes');
  expect((await repo.hookline('list', 'pre-commit')).stdout).toMatch(/generate.*conflict-markers.*prettier.*build/s);
});

test('a disabled hook stays disabled', async ({ repo }) => {
  await init(repo, PRETTIER);
  await repo.hookline('disable', '--team', 'prettier');
  const hooks = await hooksFor(repo, {});
  expect(Object.keys(hooks)).toEqual(['prettier']);
  expect(hooks.prettier.enabled).toBe('false');
});

test('a hook that came with the project is neither doubled nor approved', async ({ repo }) => {
  const { stderr } = await init(repo, {
    ...manifest({ prettier: '3' }, { scripts: { format: 'touch ran; prettier -w .' } }),
    '.hookline.gitconfig': '[hookcmd "style"]\nevent = pre-commit\ncommand = npm run format\n',
  });
  expect(Object.keys(await teamHooks(repo))).toEqual(['style']);
  expect(stderr).toContain('hookline trust');
  await commitWith(repo, {});
  expect(repo.exists('ran')).toBe(false);
});

test('a script and a hook that were there go on running', async ({ repo }) => {
  repo.script('pre-commit', 'echo script');
  await repo.hookcmd('conflict-markers', { event: 'pre-commit', command: 'echo mine' });
  await init(repo);
  expect((await commitWith(repo, {})).all).toBe('mine\nscript');
  expect((await commitWith(repo, { a: CONFLICT })).exitCode).toBe(1);
});

test('under a global install it leaves the hooks directory alone', async ({ repo }) => {
  await repo.hookline('install', '--global');
  await init(repo);
  expect(repo.exists('.git/hooks/pre-commit')).toBe(false);
  expect((await commitWith(repo, { a: CONFLICT })).exitCode).toBe(1);
});

test.for([
  ['husky', { '.husky/pre-commit': 'npm test\n' }],
  ['lefthook', { 'lefthook.yml': 'pre-commit:\n  commands:\n    a:\n      run: echo\n' }],
  ['pre-commit', { '.pre-commit-config.yaml': 'repos: []\n' }],
  ['lint-staged', { 'lint-staged.config.js': 'export default makeConfig();\n' }],
  ['overcommit', { '.overcommit.yml': 'PreCommit: {}\n' }],
])('where %s is set up, it changes nothing and points to migrate', async ([name, files], { repo }) => {
  writeAll(repo, { ...PRETTIER, ...files });
  const before = snapshot(repo);
  const { exitCode, stderr } = await repo.hookline('init');
  expect(exitCode).toBe(128);
  expect(stderr).toMatch(new RegExp(`hooks for ${name} .*hookline migrate`, 's'));
  expect(snapshot(repo)).toEqual(before);
});

test('after a migration it adds only the tools that nothing calls', async ({ repo }) => {
  await commitWith(repo, {
    ...manifest({ prettier: '3', oxlint: '1' }),
    '.husky/pre-commit': 'npx lint-staged\n',
    'lint-staged.config.js': "export default { '*': (files) => 'prettier -w ' + files };\n",
  });
  await repo.hookline('migrate');
  expect(Object.keys(await hooksFor(repo, {}))).toEqual(['lint-staged', 'oxlint']);
});

test.for([
  ['package-lock.json', '"prepare": "hookline install', 'npx hookline trust'],
  ['pnpm-lock.yaml', '"prepare": "hookline install', 'pnpm exec hookline trust'],
  ['.yarnrc.yml', '"postinstall": "hookline install', 'yarn hookline trust'],
])('with %s it says what new clones need', async ([lockfile, line, trust], { repo }) => {
  const { stdout } = await init(repo, { 'package.json': {}, [lockfile]: '' });
  for (const text of ['commit .hookline.gitconfig', line, trust]) expect(stdout).toContain(text);
  expect(repo.read('package.json')).toBe('{}');
});

test('it says what to install before a hook can run', async ({ repo }) => {
  expect((await init(repo, { ...PRETTIER, 'pnpm-lock.yaml': '' })).stderr).toMatch(/team\/prettier.*`pnpm install`/s);
});

test('a broken package.json and a bare repository are named, and nothing is written', async ({ repo, sandbox }) => {
  repo.write('package.json', '{ "scripts": ');
  expect(await repo.hookline('init')).toMatchObject({
    exitCode: 128,
    stderr: expect.stringContaining('package.json: it cannot be parsed'),
  });
  expect(repo.exists('.hookline.gitconfig')).toBe(false);
  const bare = await sandbox.init('bare.git', '--bare');
  expect(await bare.hookline('init')).toMatchObject({ exitCode: 128, stderr: expect.stringContaining('work tree') });
});

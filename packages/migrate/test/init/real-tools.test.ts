import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';
import { checkout, test, which } from '@hookline/testing';
import { expect } from 'vitest';
import { commitWith, init, manifest, writeAll } from './project.ts';

const passes = { exitCode: 0 };
const failsWith = (text) => ({ exitCode: 1, all: expect.stringContaining(text) });
const committed = async (repo, file) => (await repo.git('show', `HEAD:${file}`)).stdout;

/** Makes one of this checkout's own tools a program of the project. */
const provide = (repo, name) =>
  repo.program(`node_modules/.bin/${name}`, `exec '${join(checkout, 'node_modules/.bin', name)}' "$@"`);

test('Biome formats what is committed, and passes over what it ignores or does not know', async ({ repo }) => {
  provide(repo, 'biome');
  await init(repo, { 'package.json': {}, 'biome.json': { files: { includes: ['**', '!made'] } } });
  expect(await commitWith(repo, { 'a.js': 'export const a   = 1' })).toMatchObject(passes);
  expect(await committed(repo, 'a.js')).toBe('export const a = 1;');
  expect(await commitWith(repo, { 'made/b.js': '((', 'notes.xyz': '((' })).toMatchObject(passes);
  expect(await commitWith(repo, { 'b.js': '((' })).toMatchObject(failsWith('team/biome'));
});

test('tsc fails a commit that needs a file which was not added', async ({ repo }) => {
  provide(repo, 'tsc');
  await init(repo, { ...manifest({ typescript: '*' }), 'tsconfig.json': {} });
  writeAll(repo, { 'a.ts': "export { b } from './b';", 'b.ts': 'export const b = 1;' });
  await repo.git('add', '.', ':!b.ts');
  expect(await repo.commit([], { all: true })).toMatchObject(failsWith("'./b'"));
  expect(await commitWith(repo, {})).toMatchObject(passes);
});

test('tsc keeps its state where Git does not see it', async ({ repo }) => {
  provide(repo, 'tsc');
  await init(repo, { ...manifest({ typescript: '*' }), 'tsconfig.json': {} });
  expect(await commitWith(repo, { 'a.ts': 'export {};' })).toMatchObject(passes);
  expect(repo.exists('node_modules/.cache/hookline/tsc.tsbuildinfo')).toBe(true);
  expect((await repo.git('status', '--porcelain')).stdout).toBe('');
});

test('an incremental tsc notices that a file has stopped declaring a global', async ({ repo }) => {
  provide(repo, 'tsc');
  const globals = 'declare const VERSION: string;';
  const sources = { 'env.d.ts': globals, 'a.ts': 'export const a = VERSION;' };
  await init(repo, { ...manifest({ typescript: '*' }), 'tsconfig.json': {}, ...sources });
  expect(await commitWith(repo, {})).toMatchObject(passes);
  expect(await commitWith(repo, { 'env.d.ts': `${globals}\nexport {};` })).toMatchObject(failsWith('VERSION'));
});

test('in a monorepo, tsc checks each changed package with its own config', async ({ repo }) => {
  provide(repo, 'tsc');
  const untyped = 'export const f = (x) => x;';
  await init(repo, {
    ...manifest({ typescript: '*' }),
    'packages/loose/tsconfig.json': { compilerOptions: { strict: false } },
    'packages/strict/tsconfig.json': { compilerOptions: { strict: true } },
  });
  expect(await commitWith(repo, { 'packages/loose/a.ts': untyped, 'packages/strict/a.ts': '' })).toMatchObject(passes);
  expect(await commitWith(repo, { 'packages/strict/a.ts': untyped })).toMatchObject(failsWith('TS7006'));
});

test.skipIf(!which('npm'))('the tests decide a push, and are not handed the remote', async ({ repo, sandbox }) => {
  sandbox.env.npm_config_update_notifier = 'false';
  await repo.git('remote', 'add', 'origin', (await sandbox.init('origin.git', '--bare')).dir);
  const push = () => repo.run('git', ['push', 'origin', 'main'], { all: true });
  await init(repo, { 'package.json': { scripts: { test: 'node --test' } } });
  await commitWith(repo, { 'a.test.js': '' });
  expect(await push()).toMatchObject(passes);
  await commitWith(repo, { 'a.test.js': 'throw new Error("broken")' });
  repo.write('a.test.js', '// mended, but not committed');
  expect(await push()).toMatchObject(failsWith('broken'));
});

test.skipIf(!which('shellcheck'))(
  'ShellCheck gets the scripts that it can read, whatever their names',
  async ({ repo }) => {
    await init(repo, { '.shellcheckrc': '' });
    const fine = { 'a.sh': '#!/bin/zsh\necho $1\n', 'b.sh': '#!/bin/sh\n. ./absent.sh\n' };
    expect(await commitWith(repo, fine)).toMatchObject(passes);
    expect(await commitWith(repo, { deploy: '#!/usr/bin/env bash\necho $1\n' })).toMatchObject(failsWith('SC2086'));
  },
);

test.skipIf(!which('black'))('Black passes over the files that its config excludes', async ({ repo }) => {
  await init(repo, { 'pyproject.toml': '[tool.black]\nextend-exclude = """\n/(\n  made  # by a tool\n)/\n"""\n' });
  expect(
    await commitWith(repo, { 'a.py': 'a=( 1 )\n', 'made/b.py': 'def (\n', 'build/c.py': 'def (\n' }),
  ).toMatchObject(passes);
  expect(await committed(repo, 'a.py')).toBe('a = 1');
});

test.for([
  ['ruff', "[tool.ruff]\ninclude = ['src/**/*.py']\n"],
  ['black', "[tool.black]\ninclude = '/src/.*\\.py$'\n"],
])('%s gets no file outside its `include`', async ([program, config], { repo, skip }) => {
  skip(!which(program));
  await init(repo, { 'pyproject.toml': config });
  expect(await commitWith(repo, { 'src/a.py': 'a=( 1 )\n', 'docs/b.py': 'def (\n' })).toMatchObject(passes);
  expect(await committed(repo, 'src/a.py')).toBe('a = 1');
});

test.skipIf(!which('ruff'))('Ruff fixes and formats, and passes over what its config excludes', async ({ repo }) => {
  await init(repo, { 'ruff.toml': 'extend-exclude = ["made"]\n' });
  expect(await commitWith(repo, { 'a.py': 'import os\na=( 1 )\n', 'made/b.py': 'def (\n' })).toMatchObject(passes);
  expect(await committed(repo, 'a.py')).toBe('a = 1');
  expect(await commitWith(repo, { 'c.py': 'print(unknown)\n' })).toMatchObject(failsWith('F821'));
});

test.skipIf(!which('rustfmt'))('rustfmt passes over what `cargo fmt` does', async ({ repo, sandbox }) => {
  sandbox.env.RUSTUP_HOME = process.env.RUSTUP_HOME ?? join(homedir(), '.rustup');
  await init(repo, {
    'Cargo.toml': '[package]\nedition = "2021"\n',
    'rustfmt.toml': 'ignore = ["src/made"]\n',
    'src/lib.rs': 'async fn  f() -> [u8; 1] { include!("table.rs") }\n#[rustfmt::skip]\nmod kept;\n',
    'src/kept.rs': 'fn  kept() {}\n',
    'src/table.rs': '[1]\n',
  });
  expect(await commitWith(repo, { 'src/made/a.rs': '((' })).toMatchObject(passes);
  expect(await committed(repo, 'src/lib.rs')).toMatch(/^async fn f/);
  expect(await committed(repo, 'src/kept.rs')).toBe('fn  kept() {}');
  expect(await commitWith(repo, { 'src/b.rs': '((' })).toMatchObject(failsWith('team/rustfmt'));
});

test("a hook gets only the files that the package's scripts give the tool", async ({ repo }) => {
  const own = (name) => ({
    [`packages/${name}/package.json`]: { devDependencies: { prettier: '3' }, scripts: { lint: 'prettier -c src' } },
    [`packages/${name}/src/deep/a.js`]: '',
    [`packages/${name}/made/b.js`]: '',
  });
  repo.program('node_modules/.bin/prettier', 'shift 3; echo "$@"');
  await init(repo, { ...own('a'), ...own('b') });
  expect((await commitWith(repo, {})).all.match(/\S+\.js\w*/g)).toEqual(['src/deep/a.js', 'src/deep/a.js']);
});

test.skipIf(!which('gofmt'))('gofmt passes over vendored code, test data and what Go ignores', async ({ repo }) => {
  await init(repo, { 'go.mod': 'module a\n' });
  const files = { 'a.go': 'package   a\n', 'vendor/b/b.go': '((', 'c/testdata/c.go': '((', '_d/d.go': '((' };
  expect(await commitWith(repo, files)).toMatchObject(passes);
  expect(await committed(repo, 'a.go')).toBe('package a');
});

test("a Python tool is taken from the project's environment, though that is not activated", async ({
  repo,
  sandbox,
}) => {
  sandbox.top.program('bin/ruff', 'exit 1');
  sandbox.env.PATH = [sandbox.top.path('bin'), sandbox.env.PATH].join(delimiter);
  repo.program('.venv/bin/ruff', 'echo "$1"');
  await init(repo, { 'ruff.toml': '' });
  expect(await commitWith(repo, { 'a.py': '' })).toMatchObject({
    ...passes,
    all: expect.stringMatching(/check.*format/s),
  });
});

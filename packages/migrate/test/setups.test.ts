import { findRepository } from '@hookline/git';
import { findHooksDirectories } from '@hookline/legacy';
import { test } from '@hookline/testing';
import { expect } from 'vitest';
import { NoEquivalent } from '../src/setups/found-hook.ts';
import { fillPlaceholders } from '../src/setups/lefthook/placeholders.ts';
import { readSetups } from '../src/setups/read.ts';
import { asCommand, stepsOf } from '../src/setups/shell.ts';

async function read(repo, files) {
  for (const [path, text] of Object.entries(files))
    repo.write(path, typeof text === 'string' || Buffer.isBuffer(text) ? text : JSON.stringify(text));
  await repo.git('add', '.');
  const repository = await findRepository(repo.context);
  const directories = await findHooksDirectories(repository, []);
  return readSetups({ repository, directories, pathAfterInstall: (path) => path });
}

test.for([
  { '.lefthook.yaml': 'x: &job { run: lint }\npre-commit:\n  commands:\n    a: { <<: *job }\n' },
  { '.config/lefthook.toml': '[pre-commit.commands.a]\nrun = "lint"\n' },
  { 'lefthook.jsonc': '// why\n{ "pre-commit": { "jobs": [{ "run": "lint" },] } }' },
  {
    'lefthook.yml': 'extends: [more.yml]\ntemplates: { tool: lint }\n',
    'more.yml': 'pre-commit: { jobs: [run: "{tool}"] }\n',
  },
  { 'package.json': { devDependencies: { husky: '^4.3.0' }, scripts: { precommit: 'lint' } } },
  { '.huskyrc': 'hooks:\n  pre-commit: lint\n' },
  { '.husky/pre-commit': '\ufeff#!/usr/bin/env sh\r\n# why\r\nlint\r\n' },
  { '.simple-git-hooks.json': { 'pre-commit': 'lint', preserveUnused: true } },
  { '.huskyrc.js': "module.exports = { hooks: { 'pre-commit': 'lint' } };" },
  { '.simple-git-hooks.mjs': "export default { 'pre-commit': 'lint' };" },
  { 'lint-staged.config.ts': "export default { '*.js': ['lint'] };" },
  { 'package.yaml': "lint-staged:\n  '*.js': lint\n" },
])('%j is one pre-commit hook', async (files, { repo }) => {
  expect(await read(repo, files)).toMatchObject({
    hooks: [{ event: 'pre-commit', command: 'lint', committed: true }],
    leftovers: [],
  });
});

test.for([
  [{ 'lefthook.yml': 'pre-commit: [\n' }, 'cannot be parsed'],
  [{ 'lefthook.yml': '- a\n' }, 'not a mapping'],
  [{ 'lefthook.yml': 'pre-commit: { jobs: 3 }\n' }, 'not a list'],
  [{ 'lefthook.yml': 'pre-commit: &a { jobs: [group: *a] }\n' }, 'contain themselves'],
  [{ 'lefthook.yml': 'extends: lefthook.yml\n' }, 'extends itself'],
  [{ 'lefthook.yml': 'remotes: [git_url: elsewhere]\npre-commit: { jobs: [run: a] }\n' }, '`remotes`'],
  [{ 'lefthook.yml': 'lint: { jobs: [run: a] }\n' }, 'Git does not fire it'],
  [
    { 'lefthook.yml': 'pre-commit: { jobs: [{ run: a, file_types: [text, executable] }] }\n' },
    '`file_types: text, executable`',
  ],
  [{ 'lefthook.yml': "pre-commit: { jobs: [{ run: a, exclude: '\\.md$' }] }\n" }, 'regular expression'],
  [{ 'lefthook.yml': 'pre-commit: { scripts: { gone.sh: { runner: sh } } }\n' }, 'no script'],
  [{ '.huskyrc.js': 'throw 1' }, 'a program'],
  [{ '.simple-git-hooks.cjs': 'throw 1' }, 'a program'],
  [{ 'package.json': { 'simple-git-hooks': { precommit: 'a' } } }, 'not an event'],
  [{ '.lintstagedrc.json': { '*.js': { title: 'a' } } }, 'not text'],
  [{ '.husky/pre-push': 'git lfs pre-push "$@"\n' }, 'Git LFS'],
])('%j is left, with the reason', async ([files, why], { repo }) => {
  expect(await read(repo, files)).toMatchObject({ hooks: [], leftovers: [{ why: expect.stringContaining(why) }] });
});

test("lefthook's settings become extras", async ({ repo }) => {
  const group = (...runs) => ({ group: { parallel: true, jobs: runs.map((run) => ({ run })) } });
  const last = { run: 'e {push_files}', timeout: '1m30s', interactive: true, only: [{ ref: '{main,v*}' }] };
  const hook = { piped: true, skip: ['merge'], jobs: [group('a', 'b'), group('c', 'd'), last] };
  const { hooks } = await read(repo, { 'lefthook.json': { 'pre-push': hook } });
  expect(hooks.map(({ extras }) => [extras.parallel, extras.error])).toEqual([
    [true, 'stop'],
    [true, 'stop'],
    [undefined, 'stop'],
    [true, 'stop'],
    [undefined, undefined],
  ]);
  expect(hooks[4]).toMatchObject({
    command: 'e',
    extras: { files: ['*'], timeout: '90s', interactive: true, branch: ['main', 'v*'], skipDuring: ['merge'] },
  });
});

test('a call of lint-staged with a flag that changes what runs stays a call', async ({ repo }) => {
  const conversion = await read(repo, {
    '.husky/pre-commit': 'npx lint-staged --diff=main\n',
    '.lintstagedrc': { '*': 'a' },
  });
  expect(conversion).toMatchObject({
    hooks: [{ command: 'npx lint-staged --diff=main' }],
    leftovers: [{ why: 'it is called with --diff' }],
  });
});

test.for([
  ['cd web', 'a'],
  ['X=1', 'a'],
  ['a && b', 'c'],
  ['a || true'],
  ['a \\', 'b'],
  ['echo "a', 'b"'],
  ['cat <<EOF', 'EOF'],
  ['a &', 'b'],
  ['a |', 'b'],
  ['a', 'echo "$?"'],
  ['cd web && a'],
])('%j is not taken apart', (lines) => expect(stepsOf(lines)).toBeUndefined());

test('plain commands are taken apart', () => {
  expect(stepsOf(['X=1 a "b; c" 2>&1', 'd | e && f "&&"'])).toEqual(['X=1 a "b; c" 2>&1', 'd | e', 'f "&&"']);
});

test.for([
  ['commit-msg', 'lint --edit "$1"', 'lint --edit'],
  ['commit-msg', 'lint "a $1"', 'lint "a $1" #'],
  ['prepare-commit-msg', 'edit $1', 'edit $1 #'],
  ['pre-push', 'check "$@"', 'check'],
  ['pre-push', 'npm test', 'npm test #'],
  ['pre-push', 'cat <<EOF\nEOF', 'cat <<EOF\nEOF\n#'],
])('on %s, %j gets the arguments only where it asks', ([event, text, command]) =>
  expect(asCommand(text, event)).toBe(command),
);

test.for(['a {all_files}', 'a {push_files}', 'a {1} {staged_files}', "sh -c 'a {staged_files}'"])(
  '%j has no equivalent on commit-msg',
  (run) => expect(() => fillPlaceholders(run, 'commit-msg')).toThrow(NoEquivalent),
);

const SAMPLES = {
  '.husky/pre-commit': 'lint café\n',
  'lefthook.yml': 'pre-commit: { jobs: [run: lint café] }\n',
  '.lintstagedrc.json': '{ "*.js": "lint café" }',
  '.simple-git-hooks.cjs': 'module.exports = { "pre-commit": "lint café" };',
  'package.json': '{ "name": "a", "lint-staged": { "*.js": "lint café" } }',
};
const ENCODINGS = {
  'Latin-1': (text) => Buffer.from(text, 'latin1'),
  'UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'big-endian UTF-16 without a mark': (text) => Buffer.from(text, 'utf16le').swap16(),
};

test.for(Object.keys(SAMPLES).flatMap((file) => Object.keys(ENCODINGS).map((encoding) => [file, encoding])))(
  '%s in %s is named, and not converted',
  async ([file, encoding], { repo }) => {
    expect(await read(repo, { [file]: ENCODINGS[encoding](SAMPLES[file]) })).toMatchObject({
      hooks: [],
      leftovers: [{ file, why: expect.stringContaining('save it as UTF-8') }],
    });
  },
);

test("an author's name in Latin-1 does not hide the config in package.json", async ({ repo }) => {
  const manifest = Buffer.from('{ "name": "a", "author": "é", "lint-staged": { "*.js": "lint" } }', 'latin1');
  expect(await read(repo, { 'package.json': manifest })).toMatchObject({ hooks: [{ command: 'lint' }], leftovers: [] });
});

test.for([
  [{ '.overcommit.yml': 'PreCommit: {}\n' }, 'overcommit'],
  [{ 'hk.pkl': 'hooks {}\n' }, 'hk'],
  [{ 'package.json': { gitHooks: { 'pre-commit': 'a' } } }, 'yorkie'],
  [{ '.githooks/pre-push': 'a\n', '.githooks/README': '', 'src/hooks/useThing.js': '' }, 'pre-push'],
  [{ 'scripts/git-hooks/commit-msg': 'a\n', 'tests/hooks/pre-commit': '' }, 'commit-msg'],
])('%j is named, though it is not read', async ([files, what], { repo }) => {
  expect(await read(repo, files)).toMatchObject({
    hooks: [],
    leftovers: [{ what, file: Object.keys(files)[0].replace(`/${what}`, '/') }],
  });
});

test('a committed script that a hook calls is not taken for unused', async ({ repo }) => {
  const files = { '.githooks/pre-commit': 'a\n', '.husky/pre-commit': 'sh .githooks/pre-commit\n' };
  expect((await read(repo, files)).leftovers).toEqual([]);
});

test.for([
  ['pre-commit', 'git diff --name-only --cached', ['*']],
  ['pre-commit', 'git --no-pager diff --staged --name-only --diff-filter=ACMR HEAD', ['*']],
  ['pre-commit', `git diff --cached --name-only --diff-filter=d -- '*.py' "docs"`, ['*.py', 'docs']],
  ['pre-push', 'git diff --name-only HEAD @{push}', ['*']],
  ['pre-commit', 'git diff --name-only HEAD'],
  ['pre-commit', 'git diff --name-only --cached main'],
  ['pre-commit', 'git diff --name-only --cached --diff-filter=A'],
  ['pre-commit', 'git diff --name-only --cached -- *.py'],
  ['pre-commit', 'git diff --name-only --cached -- . | grep a'],
  ['pre-commit', 'git ls-files'],
  ['pre-push', 'git diff --name-only --cached'],
])('on %s, `files: %s` gives %j', async ([event, command, files], { repo }) => {
  const config = { [event]: { files: command, jobs: [{ run: 'a {files}' }] } };
  const { hooks } = await read(repo, { 'lefthook.json': config });
  expect(hooks).toMatchObject(files ? [{ command: 'a', extras: { files } }] : []);
});

test.for([
  ['', { '*.js': ['a', 'b'], '*.css': 'c' }, [true, true, true]],
  ['', { '*.js': ['a', 'b'] }, [undefined, undefined]],
  ['', { '*.js': 'a', '*.md': 'b --write .', '*.css': 'c', '*.x': 'git add out' }, [true, undefined, true, undefined]],
  ['--concurrent false', { '*.js': 'a', '*.css': 'c' }, [undefined, undefined]],
  ['--allow-empty "$1"', { '*.js': 'a', '*.css': 'c' }, [true, true]],
  ['', { '*.js': 'a', '*.md': 'npm run all', '*.css': 'npm run one' }, [true, undefined, true]],
  ['-p 1', { '*.js': 'a', '*.css': 'c' }, [undefined, undefined]],
])('lint-staged %s with %j overlaps as %j', async ([flags, config, parallel], { repo }) => {
  const manifest = { scripts: { all: 'b --write .', one: 'b --write' }, 'lint-staged': config };
  const { hooks } = await read(repo, { '.husky/pre-commit': `lint-staged ${flags}`, 'package.json': manifest });
  expect(hooks.map(({ extras }) => extras.parallel)).toEqual(parallel);
});

test("lefthook's parallel jobs overlap, but for one that writes the index", async ({ repo }) => {
  const jobs = [{ run: 'a {staged_files}', stage_fixed: true }, { run: 'b' }, { run: 'c && git add out' }];
  const { hooks } = await read(repo, { 'lefthook.json': { 'pre-commit': { parallel: true, jobs } } });
  expect(hooks.map(({ extras }) => extras.parallel)).toEqual([true, true, undefined]);
});

test.for([
  [{ 'lefthook.yml': 'pre-commit: { jobs: [run: a] }' }, 'files'],
  [{ 'lefthook.yml': "pre-push: { jobs: [run: 'a {push_files}'] }" }, 'worktree'],
  [{ 'lefthook.yml': 'pre-commit: { jobs: [run: lint-staged] }', '.lintstagedrc.js': 'throw 1' }, undefined],
  [{ '.husky/pre-commit': 'lint-staged --hide-unstaged', '.lintstagedrc': { '*': 'a' } }, 'tracked'],
  [{ '.husky/pre-commit': 'a' }, undefined],
])('%j has the view %s', async ([files, view], { repo }) => {
  expect((await read(repo, files)).hooks.map(({ extras }) => extras.view)).toEqual([view]);
});

test.for([
  [{ '.husky/post-merge': 'a' }, 'a', false],
  [{ '.husky/post-merge': 'a $1 b' }, 'a $1 b #', undefined],
  [{ '.husky/pre-push': 'a' }, 'a #', undefined],
  [{ 'lefthook.yml': 'pre-push: { jobs: [run: a] }' }, 'a', false],
  [{ 'lefthook.yml': 'pre-push: { jobs: [{ run: a, use_stdin: true }] }' }, 'a #', undefined],
])('%j is %j with passArgs %s', async ([files, command, passArgs], { repo }) => {
  const [hook] = (await read(repo, files)).hooks;
  expect(hook.command).toBe(command);
  expect(hook.extras.passArgs).toBe(passArgs);
});

import { findRepository } from '@hookline/git';
import { findHooksDirectories } from '@hookline/legacy';
import { expect } from 'vitest';
import { test } from '../../../test/support/sandbox.ts';
import { NoEquivalent } from '../src/setups/found-hook.ts';
import { readSetups } from '../src/setups/index.ts';
import { fillPlaceholders } from '../src/setups/lefthook/placeholders.ts';
import { asCommand, stepsOf } from '../src/setups/shell.ts';

async function read(repo, files) {
  for (const [path, text] of Object.entries(files))
    repo.write(path, typeof text === 'string' ? text : JSON.stringify(text));
  await repo.git('add', '.');
  const repository = await findRepository(repo.context);
  const directories = await findHooksDirectories(repository, []);
  return readSetups({ repository, directories, quote: (text) => text, settled: (path) => path });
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
  [{ 'lefthook.yml': 'pre-commit: { jobs: [{ run: a, file_types: [text] }] }\n' }, '`file_types`'],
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
  const reading = await read(repo, {
    '.husky/pre-commit': 'npx lint-staged --diff=main\n',
    '.lintstagedrc': { '*': 'a' },
  });
  expect(reading).toMatchObject({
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

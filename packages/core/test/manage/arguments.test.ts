import { test } from '@hookline/testing';
import { expect } from 'vitest';
import { addHook, applyHookList, renderHookList } from '../../src/index.ts';
import { cannotWantArguments } from '../../src/mistakes/arguments.ts';
import { hookText, inScope } from './hooks.ts';

const onPush = (command, more = {}) => ({ command, events: ['pre-push'], ...more });

test.for([
  'npm test',
  'npm install',
  'npm run lint',
  'pnpm -r test',
  'yarn',
  'make',
  'make -C sub check',
  'cargo test --all',
  'go test ./...',
  'CI=1 npx --no vitest run',
  'uv run pytest -q',
  'python3 -m pytest',
  './gradlew check',
  'cd web && npm test',
])('%s has no use for the remote and its URL', (command) => {
  expect(cannotWantArguments(command, 'pre-push')).toBe(true);
});

test.for([
  ['./check.sh', 'pre-push'],
  ['git lfs pre-push', 'pre-push'],
  ['npm test && ./check.sh', 'pre-push'],
  ['make push REMOTE="$1"', 'pre-push'],
  ['npm run check --', 'pre-push'],
  ['maker', 'pre-push'],
  ['npx commitlint --edit', 'commit-msg'],
  ['pnpm commitlint --edit', 'commit-msg'],
  ['npm run check-message', 'commit-msg'],
])('%s keeps the arguments of %s', ([command, event]) => {
  expect(cannotWantArguments(command, event)).toBe(false);
});

test("a test runner stays in Git's form, and a push hands it nothing", async ({ repo, sandbox }) => {
  const remote = await sandbox.init('remote.git', '--bare');
  repo.program('make', 'echo "got $#" >&2');
  await repo.commit();
  await repo.hookline('install');
  const { stdout } = await repo.hookline('add', './make check', 'pre-push');
  expect(stdout).toContain('no use for the arguments of pre-push (<remote> <url>)');
  expect(hookText(repo)).toBe('[hook "make"]\n\tevent = pre-push\n\tcommand = "./make check #"\n');
  expect((await repo.git('push', '-q', remote.dir, 'main')).stderr).toBe('got 1');
});

test.for([
  ['local', { timeout: '2m' }],
  ['team', {}],
])('any other hook gets passArgs = false, once: %s', async ([scope, extras], { repo }) => {
  const add = () => addHook(onPush('npm test', { extras }), inScope(repo, scope));
  expect((await add()).text).toContain('\tcommand = npm test\n\tpassArgs = false\n');
  expect((await add()).files).toEqual([]);
});

test('the arguments are left out once a hook gains an event that has some', async ({ repo }) => {
  expect((await addHook({ command: 'npm test', events: ['pre-commit'] }, inScope(repo))).remarks).toEqual([]);
  for (const event of ['pre-push', 'post-merge'])
    await addHook({ command: 'npm test', events: [event] }, inScope(repo));
  expect(hookText(repo).match(/command.*/g)).toEqual(['command = "npm test #"']);
});

test('a command that gets arguments is shown as it will run, and --pass-args is obeyed', async ({ repo }) => {
  const shown = async (...words) => (await repo.hookline('add', '--dry-run', ...words)).stderr;
  expect(await shown('./check', 'commit-msg')).toBe('On commit-msg it runs as: ./check <message file>');
  expect(await shown('make', 'pre-push', '--pass-args')).toBe('On pre-push it runs as: make <remote> <url>');
  expect(await shown('./check', 'pre-push', '--no-pass-args')).toBe('');
});

test('an installer with files is passed neither them nor the arguments', async ({ repo }) => {
  const hook = { command: 'npm install', events: ['post-merge'], extras: { files: 'package-lock.json' } };
  const { text, warnings } = await addHook(hook, inScope(repo));
  expect(text).toContain('\tpassFiles = false\n');
  expect(text).toContain('\tpassArgs = false\n');
  expect(warnings).toEqual([]);
  expect((await addHook(hook, inScope(repo))).files).toEqual([]);
});

test('a hook that is added in the editor is treated alike', async ({ repo }) => {
  await applyHookList(await renderHookList('pre-push', inScope(repo)), 'add cargo test\n', repo.context);
  expect(hookText(repo)).toContain('command = "cargo test #"');
});

test.for([
  ['npx tsc --noEmit', true],
  ['cargo clippy -- -D warnings', true],
  ['go vet ./...', true],
  ['make lint', true],
  ['cargo fmt --', false],
  ['make lint FILES="$*"', false],
  ['pytest', false],
  ['eslint', false],
])('%s is kept from its files: %s', async ([command, isKept], { repo }) => {
  const { text } = await addHook({ command, events: ['pre-commit'], extras: { files: 'src' } }, inScope(repo));
  expect(text.includes('passFiles = false')).toBe(isKept);
});

test('--pass-files is obeyed', async ({ repo }) => {
  const { stdout, stderr } = await repo.hookline(
    'add',
    '--dry-run',
    'make',
    'pre-commit',
    '--files=*.c',
    '--pass-files',
  );
  expect(stdout.split('\n').at(-1)).toBe('\tpassFiles = true');
  expect(stderr).toBe('');
});

test('a glob that the shell has expanded is not taken for events', async ({ repo }) => {
  const { exitCode, stderr } = await repo.hookline('add', 'eslint', 'pre-commit', '--files', 'a.js', 'b.js');
  expect(stderr).toMatch(/'b.js' is not an event\nhint: .*in quotes/);
  expect(exitCode).toBe(1);
});

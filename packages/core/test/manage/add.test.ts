import { bins, gitMinor, test } from '@hookline/testing';
import { expect } from 'vitest';
import { addHook } from '../../src/index.ts';
import { deriveName } from '../../src/manage/naming.ts';
import { append, hookText, inScope, listed, section } from './hooks.ts';

const onCommit = (command, more = {}) => ({ command, events: ['pre-commit'], ...more });

test("a plain hook is written in Git's form, and runs once", async ({ repo }) => {
  await repo.run(process.execPath, [bins.install]);
  const added = await repo.hookline('add', 'echo "a;b" \\# c', 'pre-commit', 'pre-push', '--name', 'say');
  expect(added.exitCode).toBe(0);
  expect(added.stderr).toBe('');
  expect(hookText(repo)).toMatch(/^\[hook "say"\]\n\tevent = pre-commit\n\tevent = pre-push\n/);
  expect((await repo.commit()).stderr).toBe('a;b # c');
});

test('an extra makes a hookcmd, in either spelling of its flag', async ({ repo }) => {
  const flags = '--files *.ts --files *.js --no-pass-files --skipDuring merge --skip-during rebase --fix'.split(' ');
  await repo.hookline('add', ...flags, 'fmt', 'pre-commit');
  expect(hookText(repo).split(/\n\t?/)).toEqual([
    ...['[hookcmd "fmt"]', 'event = pre-commit', 'command = fmt', 'skipDuring = rebase', 'skipDuring = merge'],
    ...['files = *.ts', 'files = *.js', 'passFiles = false', 'fix = true', ''],
  ]);
});

test('add says when no trampoline would run the hook, and still exits 0', async ({ repo }) => {
  const plain = await repo.hookline('add', 'a', 'pre-commit');
  expect(plain.stderr).toContain(gitMinor >= 54 ? "this Git runs 'a' itself" : "'a' will not run");
  const { exitCode, stderr } = await repo.hookline('add', 'b', 'pre-commit', '--timeout', '1');
  expect(stderr).toContain("so 'b' will not run\nhint: run `hookline install`");
  expect(exitCode).toBe(0);
});

test('the trampoline of a busy event comes and goes with its hook', async ({ repo }) => {
  await repo.run(process.execPath, [bins.install]);
  expect((await repo.hookline('add', 'true', 'post-index-change')).stderr).toBe('');
  expect(repo.exists('.git/hooks/post-index-change')).toBe(true);
  await repo.hookline('remove', 'true');
  expect(repo.exists('.git/hooks/post-index-change')).toBe(false);
});

test('outside a repository --global works, and no scope names it', async ({ sandbox: { home } }) => {
  expect((await home.hookline('add', 'scan', 'pre-commit')).stderr).toContain('pass --global');
  expect(await home.hookline('add', '--global', 'scan', 'pre-commit')).toMatchObject({ exitCode: 0, stderr: '' });
  expect(await listed(home)).toEqual(['scan']);
});

test.for([
  ['npm run lint', 'lint'],
  ['CI=1 npx --no-install prettier --write', 'prettier'],
  ['cargo fmt --check', 'cargo-fmt'],
  ['sh "./my scripts/check.sh" all', 'check'],
  ['python3 -m pytest tests/', 'pytest'],
  ['scripts/pre-commit.sh', 'pre-commit-hook'],
  ['[ -f x ]', 'hook'],
])('%s is named %s', ([command, name]) => {
  expect(deriveName(command, () => false)).toBe(name);
});

test('adding a hook again changes nothing, or adds the event that it lacks', async ({ repo }) => {
  await addHook(onCommit('lint'), inScope(repo));
  expect((await addHook(onCommit('lint'), inScope(repo))).files).toEqual([]);
  const { text } = await addHook({ command: 'lint', events: ['pre-commit', 'pre-push'] }, inScope(repo));
  expect(text).toBe('[hook "lint"]\n\tevent = pre-push\n');
});

test('no hook is overwritten: a given name is refused, and a derived one steps aside', async ({ repo }) => {
  await repo.globalHook('lint', 'pre-commit', 'theirs');
  await expect(addHook(onCommit('x', { name: 'lint' }), inScope(repo))).rejects.toMatchObject({ code: 'name-taken' });
  await addHook(onCommit('lint'), inScope(repo));
  const withExtra = onCommit('lint', { name: 'lint-2', extras: { fix: true } });
  await expect(addHook(withExtra, inScope(repo))).rejects.toMatchObject({ code: 'name-taken' });
  expect(await listed(repo)).toEqual(['lint', 'lint-2']);
});

test.for([
  [{ events: ['precommit'] }, "did you mean 'pre-commit'"],
  [{ events: ['test', 'pre-push'] }, "'test' is not an event"],
  [{ events: ['fsmonitor-watchman'] }, 'core.fsmonitor'],
  [{ command: ' ' }, 'the command is empty'],
  [{ name: 'pre-push' }, 'name of the event'],
  [{ name: 'team/x' }, 'team hook'],
  [{ name: 'a\n[core]' }, 'control character'],
  [{ extras: { timeout: 'soon' } }, "bad value 'soon'"],
  [{ extras: { fiks: true } }, 'not an extra'],
  [{ extras: { before: 'good', after: 'good' } }, 'form a cycle'],
])('a bad hook, %j, is refused and changes nothing', async ([bad, message], { repo }) => {
  await addHook(onCommit('good', { hookcmd: true }), inScope(repo));
  const before = hookText(repo);
  await expect(addHook(onCommit('bad', bad), inScope(repo))).rejects.toThrow(message);
  expect(hookText(repo)).toBe(before);
});

test('a dry run gives the text, and writes neither config nor approval', async ({ repo, sandbox }) => {
  const hook = onCommit('b', { extras: { 'pre-commit-files': ['*.c'] } });
  const { text } = await addHook(hook, { ...inScope(repo, 'team'), dryRun: true });
  expect(repo.exists('.hookline.gitconfig')).toBe(false);
  expect(sandbox.top.exists('state')).toBe(false);
  await addHook(hook, inScope(repo, 'team'));
  expect(repo.read('.hookline.gitconfig')).toBe(text);
});

test("--before comes true for a hook in Git's form, or is refused", async ({ repo }) => {
  append(repo, section('hook', 'lint'));
  await repo.globalHook('scan', 'pre-commit', 'scan');
  await addHook(onCommit('fmt', { extras: { before: 'lint' } }), inScope(repo));
  expect(await listed(repo)).toEqual(['scan', 'fmt', 'lint']);
  await expect(addHook(onCommit('x', { extras: { before: 'scan' } }), inScope(repo))).rejects.toThrow("Git's form");
});

test('hooks that are added at the same moment all arrive', async ({ repo }) => {
  const names = ['a', 'b', 'c', 'd', 'e'];
  await Promise.all(names.map((name) => addHook(onCommit(name), inScope(repo))));
  expect((await listed(repo)).toSorted()).toEqual(names);
});

test('files that Git refuses are not saved', async ({ repo }) => {
  const add = (extras) => addHook(onCommit('fmt', { extras }), inScope(repo));
  for (const files of [':(globb)*.js', '../*.js']) {
    await expect(add({ files })).rejects.toMatchObject({ code: 'bad-pathspec' });
  }
  expect(hookText(repo)).toBe('');
  expect((await add({ files: '../*.js', dir: 'web' })).warnings).toEqual([]);
  expect((await add({ files: '*.{js,ts}' })).warnings).toEqual([]);
});

import { expect } from 'vitest';
import { commitAll, commitFiles, migrate, notesOf, snapshot, test, tool } from './fixture.ts';

const SCRIPTS = { '.husky/pre-commit': 'note one\nnote two\n', '.husky/commit-msg': 'note message $1\nnote plain\n' };
const NOTES = ['one', 'two', 'message .git/COMMIT_EDITMSG', 'plain'];

async function withHusky(repo, files = SCRIPTS) {
  await commitAll(repo, files);
  await tool(repo, 'husky');
}

test('each line runs once: before, after, after prepare, and after a second migrate', async ({ repo }) => {
  await withHusky(repo);
  expect(await commitFiles(repo)).toEqual(NOTES);
  const untouched = snapshot(repo);
  expect(await migrate(repo, '--dry-run')).toContain('command = note one');
  expect(snapshot(repo)).toEqual(untouched);
  expect(await migrate(repo)).toContain('commit .hookline.gitconfig');
  expect((await repo.git('status', '--short')).stdout).toBe('?? .hookline.gitconfig');
  expect(await commitFiles(repo)).toEqual(NOTES);
  expect(await notesOf(repo, () => repo.commit([], { env: { HUSKY: '0' } }))).toEqual(NOTES);
  expect(await notesOf(repo, () => repo.hookline('run', 'pre-commit'))).toEqual(['one', 'two']);
  await tool(repo, 'husky');
  expect(await commitFiles(repo)).toEqual(NOTES);
  const migrated = snapshot(repo);
  expect(await migrate(repo)).toContain('Already migrated');
  expect(snapshot(repo)).toEqual(migrated);
});

test('a teammate gets each hook once at every step, and so does an older branch', async ({ repo, sandbox }) => {
  await withHusky(repo);
  await repo.git('branch', 'older');
  await migrate(repo);
  await commitAll(repo);
  await sandbox.top.git('clone', '-q', 'repo', 'mate');
  const mate = sandbox.top.at('mate');
  await tool(mate, 'husky');
  expect(await commitFiles(mate)).toEqual(NOTES);
  await mate.hookline('install');
  expect(await commitFiles(mate)).toEqual(NOTES);
  await mate.hookline('trust', '--yes');
  expect(await commitFiles(mate)).toEqual(NOTES);
  await mate.git('checkout', '-q', 'older');
  expect(await commitFiles(mate)).toEqual(NOTES);
});

test('a failing line stops those after it', async ({ repo }) => {
  await withHusky(repo, { '.husky/pre-commit': 'note one\nfalse\nnote two\n' });
  await migrate(repo);
  expect(await commitFiles(repo, ['a.js'], { fails: true })).toEqual(['one']);
});

test('a script with state runs whole under sh -e, and finds node_modules/.bin in local config too', async ({
  repo,
}) => {
  repo.program('node_modules/.bin/own', 'note own "$@"');
  await withHusky(repo, { '.husky/pre-commit': 'word=kept\nown $word\nfalse\nnote never\n' });
  await migrate(repo, '--local');
  expect(repo.exists('.hookline.gitconfig')).toBe(false);
  expect(await commitFiles(repo, ['a.js'], { fails: true })).toEqual(['own kept']);
});

test("husky 8's scripts no longer need husky", async ({ repo }) => {
  const preamble = '. "$(dirname -- "$0")/_/husky.sh"';
  repo.program('.husky/pre-commit', `${preamble}\n\nnote one`);
  repo.program('.husky/commit-msg', `${preamble}\nif true; then note "$0" "$1"; fi`);
  await commitAll(repo);
  await repo.config({ 'core.hooksPath': '.husky' });
  await migrate(repo);
  expect(await commitFiles(repo)).toEqual(['one', '.husky/commit-msg .git/COMMIT_EDITMSG']);
});

test("husky 4's commands get HUSKY_GIT_PARAMS", async ({ repo }) => {
  const hooks = { 'pre-commit': 'note one && note two', 'commit-msg': 'note $HUSKY_GIT_PARAMS' };
  await commitAll(repo, { 'package.json': { husky: { hooks } } });
  repo.script('pre-commit', '# husky\n\n. "$(dirname "$0")/husky.sh"');
  repo.script('commit-msg', '# husky\n\nnote older');
  repo.write('.git/hooks/husky.sh', 'note old\n');
  await migrate(repo);
  expect(await commitFiles(repo)).toEqual(['one', 'two', '.git/COMMIT_EDITMSG']);
});

test('--global leaves the scripts of other repositories running', async ({ repo }) => {
  await withHusky(repo);
  expect(await migrate(repo, '--global')).toContain('will run in every repository');
  expect(repo.sandbox.home.read('.gitconfig')).not.toContain('replaces');
  expect(await commitFiles(repo)).toEqual(NOTES);
});

test('migrate approves no other team hook, and one that waits replaces nothing', async ({ repo }) => {
  const other = (extra) =>
    `\tevent = post-commit\n\tcommand = note other\n\treplaces = .git/hooks.hookline/post-commit\n${extra}`;
  await commitAll(repo, {
    '.hookline.gitconfig': `[hookcmd "on"]\n${other('')}[hookcmd "off"]\n${other('\tskip = true\n')}`,
  });
  await commitAll(repo, { '.husky/pre-commit': 'note one\n' });
  repo.script('post-commit', 'note mine # git lfs post-commit');
  await migrate(repo);
  expect(await commitFiles(repo)).toEqual(['one', 'mine']);
});

test('migrate shows each command that it approves, also when the team file has it already', async ({ repo }) => {
  await commitAll(repo, { '.husky/pre-commit': 'note one\n' });
  const shown = 'Approved the team hook for you:\n  team/note: note one\n';
  expect(await migrate(repo)).toContain(shown);
  await repo.hookline('untrust');
  expect(`${await migrate(repo)}\n`).toContain(shown);
});

test("in a teammate's clone, migrate finds the hooks in the team file and adds none", async ({ repo, sandbox }) => {
  await withHusky(repo);
  await migrate(repo);
  await commitAll(repo, {});
  await sandbox.top.git('clone', '-q', 'repo', 'mate');
  const mate = sandbox.top.at('mate');
  expect(await migrate(mate)).toContain('Already migrated');
  expect((await mate.git('status', '--short')).stdout).toBe('');
  expect(await commitFiles(mate)).toEqual(NOTES);
});

test.for(['trusted', 'no'])('under hook.localHooks = %s a second migrate adds nothing', async (value, { repo }) => {
  await commitAll(repo, SCRIPTS);
  await migrate(repo, '--local');
  await repo.config({ 'hook.localHooks': value }, 'global');
  const before = repo.read('.git/config');
  await migrate(repo, '--local');
  expect(repo.read('.git/config')).toBe(before);
});

test('under hook.localHooks = trusted nothing is approved unasked', async ({ repo }) => {
  await commitAll(repo, SCRIPTS);
  await repo.config({ 'hook.localHooks': 'trusted' }, 'global');
  expect(await migrate(repo)).toContain('wait for approval');
  expect(await commitFiles(repo)).toEqual([]);
});

test('a team file that cannot be read stops the migration before it changes anything', async ({ repo }) => {
  await withHusky(repo, { ...SCRIPTS, '.hookline.gitconfig': '[broken\n' });
  const before = snapshot(repo);
  expect(await repo.hookline('migrate')).toMatchObject({ exitCode: 128, stderr: expect.stringContaining('line 1') });
  expect(snapshot(repo)).toEqual(before);
});

test('status says that the old script is replaced, and that it runs again after an uninstall', async ({ repo }) => {
  const fates = async () =>
    JSON.parse((await repo.hookline('status', '--json')).stdout).events[0].hooks.map(({ skipped }) => skipped);
  await withHusky(repo, { '.husky/pre-commit': 'note one\n' });
  await migrate(repo);
  expect(await fates()).toEqual([null, 'replaced']);
  await repo.hookline('uninstall');
  expect(await fates()).toEqual(['no-trampoline', null]);
});

test('after a trial with --local, migrate says how the team gets the hooks', async ({ repo }) => {
  await withHusky(repo, { '.husky/pre-commit': 'note one\n' });
  await migrate(repo, '--local');
  expect(await migrate(repo, '--local')).not.toContain('warning');
  expect(await migrate(repo)).toMatch(/put 'note' in the local config.*\n.*hookline remove --local/);
  await repo.hookline('remove', '--local', 'note');
  expect(await migrate(repo)).toContain('team/note');
});

test('the same set-up in two repositories makes one global hook', async ({ repo, sandbox }) => {
  const both = [repo, await sandbox.init('other')];
  for (const one of both) {
    await commitAll(one, { '.husky/pre-commit': 'note scan\n' });
    await tool(one, 'husky');
    await migrate(one, '--global');
  }
  for (const one of both) expect(await commitFiles(one)).toEqual(['scan']);
});

test.for([
  ['a command of its own', 'note outer\n', ['outer', 'inner']],
  ['a call of the file', 'word=outer\nnote $word\n', ['inner']],
])("a submodule's script runs once beside an inherited hook that is %s", async ([, text, notes], { repo, sandbox }) => {
  const inner = await sandbox.init('repo/inner');
  await commitAll(inner, { '.husky/pre-commit': 'note inner\n' });
  await commitAll(repo, { '.husky/pre-commit': text });
  await repo.config({ 'hook.inherit': true });
  await migrate(repo, '--local');
  await tool(inner, 'husky');
  await inner.hookline('install');
  expect(await commitFiles(inner)).toEqual(notes);
  await migrate(inner, '--local');
  expect(await commitFiles(inner)).toEqual(notes);
});

test.for([
  ['gains a variable', 'note a\nnote b\n', 'word=b\nnote a\nnote $word\n'],
  ['loses its variable', 'word=b\nnote a\nnote $word\n', 'note a\nnote b\n'],
])('a second migrate repeats nothing of a file that %s', async ([, before, after], { repo }) => {
  for (const text of [before, after]) {
    await commitAll(repo, { '.husky/pre-commit': text });
    await migrate(repo);
  }
  expect(await commitFiles(repo)).toEqual(['a', 'b']);
});

test.for([
  [{}, '"prepare": "hookline install --if-repo || exit 0"'],
  [{ scripts: { prepare: 'husky' } }, '"prepare": "husky && (hookline install --if-repo || exit 0)"'],
  [{ packageManager: 'yarn@4.1.0' }, '"postinstall": "hookline install --if-repo || exit 0"'],
  [{ scripts: { prepare: 'hookline install' } }, undefined],
])('with the package.json %j, new clones need %s', async ([manifest, line], { repo }) => {
  await commitAll(repo, { ...SCRIPTS, 'package.json': manifest });
  expect(/(?:new clones get no hooks:|with the script) (.*)/.exec(await migrate(repo))?.[1]).toBe(line);
});

test('a hook that an earlier migration closed with # is still the same hook', async ({ repo }) => {
  await commitAll(repo, {
    '.husky/commit-msg': 'note one\n',
    '.hookline.gitconfig':
      '[hookcmd "note"]\nevent = commit-msg\ncommand = "note one #"\nreplaces = .husky/commit-msg\n',
  });
  const output = await migrate(repo);
  expect(output).toContain('Already migrated');
  expect(output).not.toContain('differ');
});

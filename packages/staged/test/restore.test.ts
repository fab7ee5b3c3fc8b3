import { readdirSync, renameSync, rmSync } from 'node:fs';
import { test } from '@hookline/testing';
import { commitAlone, FIX, fixWith, KILL, kept, seed, show, stage, status, write } from '@hookline/testing/fixing';
import { expect } from 'vitest';

const MINE = 'bad\n2\n3\nmine\n';

/** Commits a partly staged file with a fixer that does `body` the first time, and returns the backup that is left. */
async function interrupted(repo, body, args = []) {
  await seed(repo, { a: '' });
  await fixWith(repo, `if mkdir "$HOME/once" 2>/dev/null; then ${body}; fi; ${FIX}`);
  await stage(repo, { a: 'bad\n2\n3\n' });
  write(repo, { a: MINE });
  // It returns once every process has closed the output, not when Git has died.
  await commitAlone(repo, args);
  const root = '.git/hookline-backup';
  return repo.exists(root) ? repo.at(`${root}/${readdirSync(repo.path(root))[0]}`) : undefined;
}

test.for([[[]], [['-a']], [['a']]])(
  'Ctrl-C during `git commit` %j brings the work back at once',
  async ([args], { repo }) => {
    const backup = await interrupted(repo, `echo half >a; ${KILL.replace('-9', '-INT')}`, args);
    expect(backup).toBe(undefined);
    expect(repo.read('a')).toEqual(MINE);
    expect(await show(repo, ':a')).toBe('bad\n2\n3\n');
    expect(readdirSync(repo.path('.git')).filter((name) => name.endsWith('.lock'))).toEqual([]);
  },
);

test('so does Ctrl-C while Git is staging the fix', async ({ repo }) => {
  const filter = repo.sandbox.home.program('filter', KILL.replace('-9', '-INT'));
  const backup = await interrupted(repo, `git config filter.x.clean ${filter}; echo 'a filter=x' >.gitattributes`);
  expect(backup).toBe(undefined);
  expect(repo.read('a')).toEqual(MINE);
  expect(await show(repo, ':a')).toBe('bad\n2\n3\n');
});

test.for([
  ['before the fix', KILL, MINE],
  ['after the fix', `${FIX}; ${KILL}`, 'good\n2\n3\nmine\n'],
  ['in the middle of writing', `: >a; ${KILL}`, MINE],
])('`hookline restore` brings the work back after a kill %s', async ([, body, expected], { repo }) => {
  await interrupted(repo, body);
  expect(repo.read('a')).not.toContain('mine');
  expect((await repo.hookline('restore')).exitCode).toBe(0);
  expect(repo.read('a')).toEqual(expected);
  expect(kept(repo)).toEqual([]);
  expect(repo.exists('.git/hookline-backup')).toBe(false);
});

test('so does the next commit', async ({ repo }) => {
  await interrupted(repo, KILL);
  await repo.commit();
  expect(await show(repo, 'HEAD:a')).toBe('good\n2\n3\n');
  expect(repo.read('a')).toBe('good\n2\n3\nmine\n');
});

test('also in a lean install, after the hook is removed', async ({ repo }) => {
  await interrupted(repo, KILL);
  await repo.hookline('install', '--lean');
  await repo.hookline('remove', 'fix0');
  await repo.commit();
  expect(repo.read('a')).toBe(MINE);
});

test('an uninstall, after which no commit will, says how to get it back', async ({ repo }) => {
  const backup = await interrupted(repo, KILL);
  const { stderr } = await repo.hookline('uninstall');
  expect(stderr).toContain(`${backup.dir}\nhint: run \`hookline restore\``);
});

test('newer edits are merged with it', async ({ repo }) => {
  await interrupted(repo, KILL);
  write(repo, { a: 'bad\nnewer\n3\n' });
  await repo.hookline('restore');
  expect(repo.read('a')).toBe('bad\nnewer\n3\nmine\n');
});

test('newer edits that clash stay, and the saved version is named once', async ({ repo }) => {
  const backup = await interrupted(repo, KILL);
  write(backup, { 'unstaged/a': 'bad\nmine\n3\n' });
  write(repo, { a: 'bad\nnewer\n3\n' });
  const [, place] = /kept in '(.*)'/.exec((await repo.hookline('restore')).stderr);
  expect(repo.read('a')).toBe('bad\nnewer\n3\n');
  expect(repo.read(place)).toBe('bad\nmine\n3\n');
  expect((await repo.hookline('restore')).stderr).not.toContain('warning');
});

test("a folder that has taken the file's place stays", async ({ repo }) => {
  await interrupted(repo, KILL);
  rmSync(repo.path('a'));
  write(repo, { 'a/newer': 'x' });
  await repo.hookline('restore');
  expect(repo.read('a/newer')).toBe('x');
  expect(kept(repo)).toEqual([MINE]);
});

test("a kill during `git commit -a` loses nothing, and Git's stale lock is named", async ({ repo }) => {
  await interrupted(repo, `: >a; ${KILL}`, ['-a']);
  expect((await repo.hookline('restore')).stderr).toContain('index.lock');
  expect(repo.read('a')).toEqual(MINE);
  expect(await status(repo)).toBe('MM a');
});

test('a backup in a newer format is refused and left alone', async ({ repo }) => {
  const backup = await interrupted(repo, KILL);
  write(backup, { 'manifest.json': '{"version":2}' });
  expect((await repo.hookline('restore')).stderr).toContain('upgrade hookline');
  expect(backup.read('manifest.json')).toBe('{"version":2}');
  expect(backup.read('unstaged/a')).toEqual(MINE);
});

test.for(['{"version":1,"fi', '{"version":1,"files":[{"path":"../a","state":"hidden"}],"folders":[],"locks":[]}'])(
  'the files of a backup with the manifest %s are kept',
  async (manifest, { repo }) => {
    write(await interrupted(repo, KILL), { 'manifest.json': manifest });
    expect((await repo.hookline('restore')).stderr).toContain('damaged');
    expect(kept(repo)).toContain(MINE);
    expect(repo.exists('.git/hookline-backup')).toBe(false);
  },
);

test.for(['t1', 's1'])(
  'a live process that has the id of the dead run (start %s) does not hold the work back',
  async (start, { repo }) => {
    const backup = await interrupted(repo, KILL);
    renameSync(backup.dir, backup.path(`../${process.pid}-${start}-1`));
    await repo.hookline('restore');
    expect(repo.read('a')).toBe(MINE);
  },
);

test.for([
  ['clashes with the edits', 'echo formatted >a', 'formatted\n', []],
  ['is cut short', "printf 'bad\\n' >a", 'bad\n', []],
  ['is all that `commit -a` had', FIX, 'good\n2\n3\nmine\n', ['-a']],
])(
  "what a killed hook left is kept if it %s, and the user's version is on disk",
  async ([, body, left, args], { repo }) => {
    await interrupted(repo, `${body}; ${KILL}`, args);
    expect((await repo.hookline('restore')).stderr).toContain('the work tree has your version back');
    expect(repo.read('a')).toBe(MINE);
    expect(kept(repo)).toEqual([left]);
  },
);

test('a backup that does not record when its run died never overwrites a change', async ({ repo }) => {
  const backup = await interrupted(repo, `echo formatted >a; ${KILL}`);
  rmSync(backup.path('alive'));
  await repo.hookline('restore');
  expect(repo.read('a')).toBe('formatted\n');
  expect(kept(repo)).toEqual([MINE]);
});

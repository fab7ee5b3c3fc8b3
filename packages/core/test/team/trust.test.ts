import { cpSync, rmSync, symlinkSync } from 'node:fs';
import { gitMinor, test } from '@hookline/testing';
import { commitFiles, countNodeStarts, install } from '@hookline/testing/install';
import { expect } from 'vitest';

const TEAM = '.hookline.gitconfig';
const section = (name, command, more = '') => `[hook "${name}"]\n\tevent = pre-commit\n\tcommand = ${command}\n${more}`;
const WAITS = (name) => new RegExp(`^warning: not running 'team/${name}' .*\`hookline trust\``);
const trust = (repo) => repo.hookline('trust', '--yes');

test('a team hook waits for approval, then runs between global and local without Node', async ({ repo, sandbox }) => {
  repo.write(TEAM, section('lint', 'linter'));
  repo.program('node_modules/.bin/linter', 'echo team');
  await repo.hookcmd('g', { event: 'pre-commit', command: 'echo global' }, 'global');
  await repo.hookcmd('l', { event: 'pre-commit', command: 'echo local' });
  expect((await install(repo)).stderr).toContain('hookline trust');
  const waiting = await repo.commit();
  expect(waiting.exitCode).toBe(0);
  expect(waiting.stderr.split('\n')).toEqual([expect.stringMatching(WAITS('lint')), 'global', 'local']);
  await trust(repo);
  const starts = countNodeStarts(sandbox);
  expect((await repo.commit()).stderr).toBe('global\nteam\nlocal');
  expect(starts()).toBe(0);
  await repo.hookline('untrust');
  expect((await repo.commit()).stderr).toMatch(WAITS('lint'));
});

test('only a changed hook waits, and an earlier version is remembered', async ({ repo }) => {
  const first = section('a', 'echo a') + section('b', 'echo b');
  repo.write(TEAM, first);
  await install(repo, '--trust');
  repo.write(TEAM, `${first}\tenv = LD_PRELOAD=x\n`);
  expect((await repo.commit()).stderr.split('\n')).toEqual([expect.stringMatching(WAITS('b')), 'a']);
  repo.write(TEAM, first.replace('echo b', 'echo c'));
  await trust(repo);
  expect((await repo.commit()).stderr).toBe('a\nc');
  repo.write(TEAM, `# only a comment is new\n${first}`);
  expect((await repo.commit()).stderr).toBe('a\nb');
});

test.for([[[]], [['--global']]])(
  'checking out a branch runs nothing that it brings (%j)',
  async ([flags], { repo }) => {
    const onCheckout = (command) => section('a', command).replace('pre-commit', 'post-checkout');
    await commitFiles(repo, { [TEAM]: onCheckout('echo approved; :') });
    await repo.git('checkout', '-qb', 'theirs');
    await commitFiles(repo, { [TEAM]: onCheckout('touch ../pwned') });
    await repo.git('checkout', '-q', 'main');
    await install(repo, ...flags);
    await trust(repo);
    expect((await repo.git('checkout', '-q', 'theirs')).stderr).toMatch(WAITS('a'));
    expect(repo.exists('../pwned')).toBe(false);
    expect((await repo.git('checkout', '-q', 'main')).stderr).toContain('approved');
  },
);

test('approval serves worktrees, but travels to no copy and no other user, plan or no plan', async ({
  repo,
  sandbox,
}) => {
  await commitFiles(repo, { [TEAM]: section('a', 'echo ran') });
  await install(repo, '--trust');
  await repo.git('worktree', 'add', '-q', '../tree');
  expect((await repo.at('../tree').commit()).stderr).toBe('ran');
  expect((await repo.commit()).stderr).toBe('ran');
  cpSync(repo.dir, sandbox.top.path('copy'), { recursive: true, preserveTimestamps: true });
  expect((await repo.at('../copy').commit()).stderr).toMatch(WAITS('a'));
  expect((await repo.commit([], { env: { XDG_STATE_HOME: sandbox.top.path('other') } })).stderr).toMatch(WAITS('a'));
  await repo.commit();
  rmSync(sandbox.top.path('state'), { recursive: true });
  expect((await repo.commit()).stderr).toMatch(WAITS('a'));
});

test("the file cannot include, set, or reach the user's hooks", async ({ repo }) => {
  repo.write('more', section('included', 'echo included'));
  const forbidden =
    '[include]\npath = more\n[hook]\ndisableAll\n[hook "pre-commit"]\nenabled = false\ncommand = echo listed\n[hookcmd "mine"]\nskip\n';
  repo.write(TEAM, forbidden + section('a', 'echo team', 'before = mine\nafter = mine\n'));
  await repo.hookcmd('mine', { event: 'pre-commit', command: 'echo mine' }, 'global');
  await install(repo, '--trust');
  const lines = (await repo.commit()).stderr.split('\n');
  expect(lines.filter((line) => !/^(warning|hint): /.test(line))).toEqual(['mine', 'team']);
  expect(lines.filter((line) => line.includes('nothing else'))).toHaveLength(5);
});

test("the user's skip wins from any scope, and needs no approval", async ({ repo }) => {
  repo.write(TEAM, section('a', 'echo team', 'enabled = true\npre-commit-skip = false\n'));
  await repo.config({ 'hookcmd.team/a.skip': true }, 'global');
  await install(repo);
  expect((await repo.commit()).stderr).toBe('');
  await trust(repo);
  expect((await repo.commit()).stderr).toBe('');
});

const TEXT = section('ü', 'echo grüß \\\n dich');
const utf32 = (text) => Buffer.from(Uint32Array.from(text, (letter) => letter.codePointAt(0)).buffer);
const SAVED = {
  'a byte-order mark and CRLF': `\ufeff${TEXT.replaceAll('\n', '\r\n')}`,
  'CR alone': TEXT.replaceAll('\n', '\r'),
  'UTF-16 LE': Buffer.from(`\ufeff${TEXT.replaceAll('\n', '\r\n')}`, 'utf16le'),
  'UTF-16 BE without a mark': Buffer.from(TEXT, 'utf16le').swap16(),
  'UTF-32': utf32(`\ufeff${TEXT}`),
  'Latin-1 in a comment': Buffer.concat([Buffer.from('# prüfen\n', 'latin1'), Buffer.from(TEXT)]),
};

test('however it is saved, the file gives the same approved hooks', async ({ repo }) => {
  repo.write(TEAM, TEXT);
  await install(repo, '--trust');
  for (const [way, bytes] of Object.entries(SAVED)) {
    repo.write(TEAM, bytes);
    expect((await repo.commit()).stderr, way).toBe('grüß dich');
  }
});

test("a file that cannot be used says why, and the user's hooks still run", async ({ repo }) => {
  await repo.hookcmd('mine', { event: 'pre-commit', command: 'echo mine' });
  await install(repo);
  const says = async (text) => {
    const { exitCode, stderr } = await repo.commit();
    expect(exitCode).toBe(0);
    expect(stderr.split('\n')).toEqual([expect.stringContaining(text), expect.stringMatching(/^hint: /), 'mine']);
  };
  for (const [bytes, text] of [
    [`${TEXT}<<<<<<< HEAD\n`, 'conflict marker in line 5'],
    ['\n[hook "a\n', 'not valid Git config in line 2'],
    [Buffer.from(TEXT, 'latin1'), 'not Unicode text in line 1'],
    [`#${'x'.repeat(1024 * 1024)}`, 'larger than 1 MB'],
    ['[hook "a"]\nevent = pre-commit\n', 'no command'],
    [section('a', 'true', 'timeout = soon'), "bad value 'soon'"],
  ]) {
    repo.write(TEAM, bytes);
    await trust(repo);
    await says(text);
  }
  rmSync(repo.path(TEAM));
  symlinkSync('/dev/zero', repo.path(TEAM));
  await says('not a regular file');
});

test('approvals that are written at once are all kept, and a newer file is left alone', async ({ sandbox }) => {
  const repos = await Promise.all([...'abcdef'].map((name) => sandbox.init(name)));
  for (const repo of repos) repo.write(TEAM, section('a', 'echo ran'));
  await Promise.all(repos.map(trust));
  const approvals = 'state/hookline/approvals.ini';
  expect(sandbox.top.read(approvals).match(/= team\/a/g)).toHaveLength(6);
  sandbox.top.write(approvals, 'version = 2\n');
  expect(await trust(repos[0])).toMatchObject({ exitCode: 128, stderr: expect.stringContaining('newer hookline') });
  expect(sandbox.top.read(approvals)).toBe('version = 2\n');
});

async function unzipped(repo, localHooks) {
  await repo.config({ 'hook.localHooks': localHooks }, 'global');
  await repo.hookcmd('scan', { event: 'pre-commit', command: 'echo scan' }, 'global');
  repo.script('pre-commit', 'echo script');
  await repo.config({
    'hook.localHooks': 'yes',
    'hookcmd.scan.command': 'echo replaced',
    'hook.pre-commit.command': 'echo listed',
  });
  await install(repo, '--global');
}

test("with hook.localHooks = no, a repository neither runs its hooks nor touches the user's", async ({ repo }) => {
  await unzipped(repo, 'no');
  await repo.config({
    'hook.disableAll': true,
    'hook.pre-commit.enabled': false,
    'hookcmd.broken.event': 'pre-commit',
  });
  if (gitMinor < 54) await repo.hook('own', 'pre-commit', 'echo own');
  await trust(repo);
  expect(await repo.commit()).toMatchObject({ exitCode: 0, stderr: 'scan' });
  expect((await repo.hookline('run', 'pre-commit')).stderr).toBe('scan');
});

test('with hook.localHooks = trusted, its config and scripts count once approved, and until they change', async ({
  repo,
}) => {
  await unzipped(repo, 'trusted');
  expect((await repo.commit()).stderr).toMatch(/^warning: .*hookline trust`\nscan$/);
  await trust(repo);
  expect((await repo.commit()).stderr).toBe('replaced\nlisted\nscript');
  repo.script('pre-commit', 'echo changed');
  expect((await repo.commit()).stderr).toMatch(/^warning: .*hookline trust`\nreplaced\nlisted$/);
});

test('install --trust says that it could not read the team file', async ({ repo }) => {
  repo.write(TEAM, '[hook "a"]\n<<<<<<< HEAD\n');
  expect((await install(repo, '--trust')).stderr).toMatch(/^warning: .*line 2.*no team hook runs/);
});

import { gitMinor, test } from '@hookline/testing';
import { expect } from 'vitest';
import { append, codes, findings } from './health.ts';

const hook = (section, ...lines) => [`[${section}]`, 'event = pre-commit', 'command = true', ...lines].join('\n');
const on = (event) => `[hook "x"]\nevent = ${event}\ncommand = true`;

const MISTAKES = [
  [on('precommit'), 'unknown-event', "'pre-commit'"],
  [on('Pre_Comitt'), 'unknown-event', "'pre-commit'"],
  [on('pre-psuh'), 'unknown-event', "'pre-push'"],
  [on('commit-message'), 'unknown-event', "'commit-msg'"],
  [on('fsmonitor-watchman'), 'unknown-event', 'core.fsmonitor'],
  ['[hook]\nprecommit = 010:true', 'unknown-event', "'pre-commit'"],
  ['[hook "postcommit"]\ncommand = true', 'unknown-event', "'post-commit'"],
  ['[hook "prepush"]\nenabled = false', 'unknown-event', "'pre-push'"],
  ['[hook]\nrunHookDri = no', 'unknown-key', 'hook.runHookDir'],
  ['[hook]\ncommand = true', 'unknown-key', 'name the section'],
  ['[hook "pre-commit"]\ncomand = true', 'unknown-key', 'hook.pre-commit.command'],
  [hook('hook "x"', 'disabled = true'), 'unknown-key', 'enabled'],
  [hook('hooks "x"'), 'unknown-key', '[hook "x"]'],
  ['[core]\nhookPath = x', 'unknown-key', 'core.hooksPath'],
  ['[hookcmd "x"]\ncommand = true', 'no-event', 'hookcmd.x.event'],
  [hook('hookcmd "x"', 'files = :(globb)*.js'), 'config-error', 'pathspec'],
  [hook('hookcmd "x"', 'files = ../*.js'), 'config-error', 'pathspec'],
  [hook('hookcmd "x"', 'files = /no-such-folder/*.js'), 'config-error', 'leading /'],
  [hook('hookcmd "x"', `files = ${'{a,b}'.repeat(40)}`), 'config-error', 'alternatives'],
  [hook('hookcmd "x"', 'timout = 1'), 'config-warning', 'timeout'],
  [hook('hook "x"', 'timeout = 1'), 'config-warning', '[hookcmd "x"]'],
  [hook('hook "x"', 'enabled = flase'), 'config-warning', 'true or false'],
  ['[hookcmd "x"]\nevent = pre-rebase\ncommand = true\nfiles = *.c', 'config-warning', 'pre-rebase-files'],
  ['[hook]\npre-auto-gc = true', 'config-error', '<number>:<command>'],
  ['[hook]\ndisableAll = perhaps', 'config-error', 'true'],
  [`${hook('hookcmd "a"', 'after = b')}\n${hook('hookcmd "b"', 'after = a')}`, 'config-error', ''],
  ['[hook "oops', 'git-unusable', 'text editor'],
];

const SOUND = [
  on('pre-release'),
  on('pre-pull'),
  `${on('deploy')}\n[hook "deploy"]\nerror = stop\nenabled = true`,
  `${on('precommit')}\nenabled = false`,
  `${on('pre-commit')}\nevent =`,
  '[hookcmd "x"]\ncommand = true\nskip = true',
  '[hookcmd "x"]\ncommand = true\n[hook "post-commit"]\ncommand = x',
  '[hookcmd "x"]\ncommand = true\n[hook]\npre-commit = 010:x',
  '[hookcmd "team/lint"]\ncommand = true',
  '[hooks]\nallownonascii = true',
];

test('each mistake in config is one finding, with its fix', async ({ repo }) => {
  await repo.hookline('install');
  const config = repo.read('.git/config');
  for (const [text, code, fix] of MISTAKES) {
    repo.write('.git/config', `${config}${text}\n`);
    expect.soft(await findings(repo), text).toMatchObject([{ code, fix: expect.stringContaining(fix) }]);
  }
  for (const text of SOUND) {
    repo.write('.git/config', `${config}${text}\n`);
    expect.soft(await findings(repo), text).toEqual([]);
  }
});

test('one fatal error hides no other finding', async ({ repo }) => {
  await repo.hookline('install');
  append(repo, '[hook "a"]\nevent = pre-push\ncomand = true\n[hookcmd "b"]\nevent = pre-push');
  append(repo, hook('hookcmd "c"', 'timeout = soon', 'order = first', 'command = no-such-program'));
  expect(await codes(repo)).toEqual(['unknown-key', ...Array(4).fill('config-error'), 'command-not-found']);
});

test('proc-receive takes one hook, its script included', async ({ sandbox }) => {
  const server = await sandbox.init('server.git', '--bare');
  await server.hook('one', 'proc-receive', 'true');
  await server.hookline('install');
  expect(await codes(server)).toEqual([]);
  server.program('hooks.hookline/proc-receive', 'true');
  expect(await codes(server)).toEqual(['too-many-hooks']);
});

test.for([
  ['[hook]\ndisableAll = true', {}, gitMinor >= 54],
  ['', { HOOKLINE: '0' }, gitMinor >= 54],
  ['', { HOOKLINE_SKIP: 'x' }, gitMinor >= 54],
  ['', { GIT_CONFIG_PARAMETERS: "'hook.localhooks=no'" }, gitMinor >= 54],
  ['enabled = false', { GIT_CONFIG_PARAMETERS: "'hook.localhooks=no'" }, false],
  ['[hook "pre-commit"]\nenabled = false', {}, gitMinor === 54],
  ['[hook "pre-commit"]\nenabled = false\ncommand = true', {}, true],
])('a switch is reported exactly where the hook runs in spite of it: %j %j', async ([text, env, runs], { repo }) => {
  await repo.hookline('install');
  append(repo, `[hook "x"]\nevent = pre-commit\ncommand = echo ran\n${text}`);
  expect((await repo.commit([], { env })).stderr.includes('ran')).toBe(runs);
  expect(await codes(repo, env)).toEqual(runs ? ['setting-ignored'] : []);
});

test('Git 2.54 alone ignores parallel and jobs', async ({ repo }) => {
  await repo.hookline('install');
  append(repo, `${on('pre-push')}\nparallel = true\n[hook]\njobs = 2`);
  expect(await codes(repo)).toEqual(gitMinor === 54 ? ['setting-ignored', 'setting-ignored'] : []);
});

test('a team hook that the user has switched off is no problem while it waits', async ({ repo }) => {
  repo.write('.hookline.gitconfig', '[hook "slow"]\n\tevent = pre-commit\n\tcommand = true\n');
  await repo.hookline('install');
  expect(await codes(repo)).toEqual(['approval-waiting']);
  await repo.hookline('disable', 'slow');
  expect(await codes(repo)).toEqual([]);
});

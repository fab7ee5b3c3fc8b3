import { test as base, bins } from '@hookline/testing';
import { expect } from 'vitest';

const test = base.extend({
  list: async ({ repo }, use) => {
    await repo.globalHook('scan', 'pre-commit', 'scan --all');
    await repo.hookcmd('lint', { event: ['pre-commit', 'pre-push'], command: 'lint', timeout: '2s' });
    await repo.hookcmd('old', { event: 'pre-commit', command: 'old', skip: true });
    await use(async (line) => (await repo.hookline('list', ...line.split(' '))).stdout);
  },
});

// biome-ignore format: a table reads best with one row a line
test.for([
  ['pre-commit', 'scan\nlint\ndisabled\told'],
  ['--long pre-commit', 'global: scan --all\nlocal: lint\nlocal: old (will not run: disabled)'],
  ['--porcelain -z pre-commit', 'scan --all\0lint\0'],
  ['--all', 'pre-commit\tscan\npre-commit\tlint\npre-commit\tdisabled\told\npre-push\tlint'],
  ['--global --show-scope', 'pre-commit\tglobal\tscan'],
  ['--local --long', 'pre-commit\n  local: lint\n  local: old (will not run: disabled)\npre-push\n  local: lint'],
  ['--local --porcelain pre-commit', 'lint'],
])('list %s', async ([line, stdout], { list }) => {
  expect(await list(line)).toBe(stdout);
});

test('--json gives every field of every hook, for one event or for all', async ({ list, repo }) => {
  const one = JSON.parse(await list('--json pre-push'));
  const identity = { name: 'lint', command: 'lint', kind: 'hookcmd', scope: 'local', origin: repo.path('.git/config') };
  const ordering = { order: 500, before: [], after: [], parallel: false, error: 'continue', timeout: 2000 };
  const running = {
    dir: null,
    env: [],
    interactive: false,
    passArgs: true,
    hint: null,
    builtin: null,
    set: null,
    alwaysRun: false,
    cache: false,
    branch: [],
    skipDuring: [],
    skipped: null,
    reason: null,
  };
  const files = { files: [], types: [], passFiles: true, fix: false, view: 'worktree', workspace: null, split: false };
  expect(one).toEqual({ event: 'pre-push', hooks: [{ ...identity, ...ordering, ...running, ...files }] });
  expect(JSON.parse(await list('--json --all')).events).toMatchObject([{ event: 'pre-commit' }, one]);
  expect(JSON.parse(await list('--json update'))).toEqual({ event: 'update', hooks: [] });
});

test('a command that an event lists again moves last, and takes the later scope', async ({ repo }) => {
  await repo.config({ 'hook.pre-commit.command': '/opt/one', 'hookcmd.two.command': '/opt/two' }, 'global');
  await repo.config({ 'hook.pre-commit.command': ['/opt/three', 'two'] });
  const long = async () => (await repo.hookline('list', '--long', 'pre-commit')).stdout;
  expect(await long()).toBe('global: /opt/one\nlocal: /opt/three\nlocal: /opt/two');
  await repo.config({ 'hook.pre-commit.command': '/opt/one' });
  expect(await long()).toBe('local: /opt/three\nlocal: /opt/two\nlocal: /opt/one');
});

test('a team hook that waits is listed with that reason, and cannot drive the terminal', async ({ repo }) => {
  repo.write('.hookline.gitconfig', '[hook "x"]\nevent = pre-commit\ncommand = "a\x1b[2Kb"\n');
  expect((await repo.hookline('list', '--team')).stdout).toBe('pre-commit\tunapproved\tteam/x');
  expect((await repo.hookline('list', '--long', 'pre-commit')).stdout).toMatch(/^team: a\\x1b\[2Kb \(.*hookline trust/);
});

test('an empty scope is no failure, unless an event was asked for', async ({ repo }) => {
  expect(await repo.hookline('list', '--system')).toMatchObject({ exitCode: 0, stdout: '' });
  expect(await repo.hookline('list', '--system', 'pre-commit')).toMatchObject({ exitCode: 1, stdout: '' });
});

test('a long listing reaches a slow reader whole, and a reader that leaves is no crash', async ({ repo }) => {
  const hooks = Array.from(
    { length: 2000 },
    (_, n) => `[hook "h${n}"]\nevent = update\ncommand = ${'x'.repeat(200)}\n`,
  );
  repo.write('.git/config', hooks.join(''));
  const into = (reader) => repo.run('sh', ['-c', `("$0" list --long update; echo $? >&2) | ${reader}`, bins.hookline]);
  expect((await into('(sleep 1; wc -l)')).stdout.trim()).toBe('2000');
  expect(await into('head -c 5')).toMatchObject({ stdout: 'local', stderr: '0' });
});

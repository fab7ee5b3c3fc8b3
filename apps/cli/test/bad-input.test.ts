import { existsSync } from 'node:fs';
import { bins, test, which } from '@hookline/testing';
import { expect } from 'vitest';

const failure = (exitCode, stderr) => ({ exitCode, stdout: '', stderr: expect.stringMatching(stderr) });

// biome-ignore format: a table reads best with one row a line
test.for([
  ['lsit', /^error: unknown command 'lsit'; did you mean 'list'\?/],
  ['doc', /^error: unknown command 'doc'; did you mean 'doctor'\?/],
  ['xyzzy', /^error: unknown command 'xyzzy'\nhint: `hookline --help`/],
  ['constructor', /^error: unknown command/],
  ['list --xyzzy pre-commit', /^error: unknown option '--xyzzy'\n\nusage: /],
  ['list', /^error: missing <event>.*\nhint: .*`hookline list --all`\n\nusage: hookline list /],
  ['list --lung pre-commit', /^error: unknown option '--lung'\nhint: did you mean --long\?/],
  ['list --lo pre-commit', /^error: ambiguous option '--lo': it could be --long or --local/],
  ['run --all pre-commit', /^error: ambiguous option '--all'/],
  ['run -jobs=2 pre-commit', /^error: bad value 'obs=2' for --jobs/],
  ['list --json --long pre-commit', /^error: --json and --long cannot be used together/],
  ['list --global --local', /^error: --global and --local cannot be used together/],
  ['completion tcsh', /^error: bad value 'tcsh' for <shell>\nhint: it takes one of bash, zsh, fish/],
  ['uninstall --lean', /^error: unknown option '--lean'/],
])('`hookline %s` is a usage error', async ([line, stderr], { repo }) => {
  expect(await repo.hookline(...line.split(' '))).toMatchObject(failure(129, stderr));
});

test('an absent argument is not read from stdin', async ({ repo }) => {
  await repo.hook('a', 'pre-commit', 'true');
  expect((await repo.run(bins.hookline, ['list', '--all'], { input: 'pre-push\n' })).stdout).toBe('pre-commit\ta');
});

test('a misspelt event gets the nearest one', async ({ repo }) => {
  expect(await repo.hookline('list', 'precommit')).toMatchObject(failure(1, /^error: .*did you mean 'pre-commit'/));
});

test('a hook is suggested only if its name is like the one that was typed', async ({ repo }) => {
  repo.write('.hookline.gitconfig', '[hook "lint"]\n\tevent = pre-commit\n\tcommand = true\n');
  expect((await repo.hookline('disable', 'lnit')).stderr).toContain("did you mean 'team/lint'?");
  expect((await repo.hookline('disable', 'coverage')).stderr).toMatch(/'coverage'.*\nhint: `hookline list --all`/);
});

test.runIf(process.platform === 'linux')(
  'a repository whose path is not UTF-8 is refused as that',
  async ({ repo }) => {
    const script = 'dir=$(printf "caf\\351"); git init -q "$dir"; cd "$dir"; exec "$0" install';
    expect(await repo.run('sh', ['-c', script, bins.hookline])).toMatchObject(
      failure(128, /^fatal: .* is not UTF-8\nhint: rename/),
    );
  },
);

test('config that Git cannot read is fatal, with the line', async ({ repo }) => {
  repo.write('.git/config', '[hook "a"\n');
  expect(await repo.hookline('run', 'pre-commit')).toMatchObject(
    failure(128, /^fatal: bad config line \d .*\n.*editor.*$/),
  );
});

test('a bad value names its key, its file and what is accepted, and nothing runs', async ({ repo }) => {
  await repo.hook('first', 'pre-commit', 'echo first');
  await repo.hookcmd('a', { event: 'pre-commit', command: 'true', timeout: 'soon' });
  const message = /^fatal: bad value 'soon' for hookcmd\.a\.timeout in .*\.git\/config\n.*30s.*$/;
  expect(await repo.hookline('run', 'pre-commit')).toMatchObject(failure(128, message));
});

test.for(['list pre-commit', 'trust'])(
  '`%s` says what to do without Git, or with an old one',
  async (line, { repo }) => {
    const hookline = (PATH) => repo.run(process.execPath, [bins.hookline, ...line.split(' ')], { env: { PATH } });
    expect(await hookline(repo.path('bin'))).toMatchObject(
      failure(128, /^fatal: git was not found.*\n.*install Git.*$/),
    );
    repo.program('bin/git', `[ "$1" != version ] || exec echo git version 2.31.1\nexec '${which('git')}' "$@"`);
    const old = await hookline(`${repo.path('bin')}:${repo.env.PATH}`);
    expect(old).toMatchObject(failure(128, /^fatal: Git 2\.31\.1 is too old.*\n.*upgrade.*$/));
  },
);

test.for(['trust', 'untrust', 'restore', 'install'])('`%s` needs a repository', async (command, { sandbox }) => {
  expect(await sandbox.home.hookline(command)).toMatchObject(failure(128, /^fatal: not .*Git repository.*\nhint: .*$/));
});

test.skipIf(!existsSync('/dev/full')).for(['--help', 'install'])('`%s` reports a full disk', async (word, { repo }) => {
  const result = await repo.run('sh', ['-c', `"$0" ${word} >/dev/full`, bins.hookline]);
  expect(result).toMatchObject(failure(128, /^fatal: .*ENOSPC.*(\nhint: .*)?$/));
});

test('a folder that was deleted under the shell is fatal', async ({ repo }) => {
  const result = await repo.run('sh', ['-c', 'mkdir a; cd a; rmdir ../a; exec "$0" list --all', bins.hookline]);
  expect(result).toMatchObject(failure(128, /^fatal: .*\n.*$/));
});

test('a current folder that was deleted is named as the cause', async ({ repo }) => {
  const script = 'mkdir gone && cd gone && rmdir ../gone && exec "$@" list pre-commit';
  const run = await repo.run('sh', ['-c', script, 'sh', process.execPath, bins.hookline]);
  expect(run.stderr).toMatch(/^fatal: the current folder no longer exists\n.*change to one/);
});

import { chmodSync, readdirSync, renameSync, rmSync, symlinkSync } from 'node:fs';
import { bins } from '@hookline/testing';
import { addRemote, commitFiles, countNodeStarts, install } from '@hookline/testing/install';
import { expect } from 'vitest';
import { COPY, hook, publish, script, section, TEAM, test, useSet } from './fixture.ts';

const GREET = `${COPY}/hookset/greet`;

test('no change to the copy gets past a stored plan', async ({ repo, org, sandbox }) => {
  await install(repo);
  await useSet(repo, org);
  await commitFiles(repo, {});
  const changes = {
    'an edit of the same size': () => repo.write(GREET, script('echo v9')),
    'a new program': () => repo.program(`${COPY}/hookset/cat`, 'echo mine'),
    'a new hidden file': () => repo.write(`${COPY}/hookset/.rc`, ''),
    'a new folder': () => repo.write(`${COPY}/hookset/lib/x`, ''),
    'a renamed file': () => renameSync(repo.path(GREET), repo.path(`${GREET}2`)),
    'a new mode': () => chmodSync(repo.path(GREET), 0o644),
    'a new command': () => repo.write(`${COPY}/hookset.gitconfig`, hook('greet', 'echo v9')),
    'a link': () => {
      renameSync(repo.path(GREET), sandbox.top.path('greet'));
      symlinkSync(sandbox.top.path('greet'), repo.path(GREET));
    },
    'no copy': () => rmSync(repo.path(COPY), { recursive: true }),
  };
  for (const [name, change] of Object.entries(changes)) {
    change();
    expect((await repo.commit()).stderr, name).toMatch(
      /^warning: [^\n]*(until you approve|no hook of set 'org' runs)[^\n]*(\nhint: .*)?$/,
    );
    await repo.git('clean', '-fdq');
    await repo.git('checkout', '-q', '--', '.');
    expect((await repo.commit()).stderr, name).toBe('v1');
  }
});

test('trust shows how a script differs from the approved one, and doctor names the edit', async ({ repo, org }) => {
  await install(repo);
  await useSet(repo, org);
  repo.write(GREET, script('echo \x1b[2Kv9'));
  expect((await repo.hookline('doctor')).stdout).toContain("differs from set 'org'");
  expect((await repo.hookline('trust')).stdout).toContain('    -echo v1\n    +echo \\x1b[2Kv9\n');
});

test('a carriage return hides no part of a script', async ({ repo, org }) => {
  await publish(org, { 'hookset/greet': script('true\rindex ; echo hidden') });
  expect((await useSet(repo, org)).stdout).toContain('index ; echo hidden');
});

test("an editor's swap file and Finder's litter ask for no approval", async ({ repo, org }) => {
  await install(repo);
  await useSet(repo, org);
  for (const name of ['.DS_Store', '.greet.swp']) repo.write(`${COPY}/hookset/${name}`, '');
  expect((await repo.commit()).stderr).toBe('v1');
});

test.for([[[]], [['timeout = 1m']], [['view = tree']]])(
  'the snapshot outranks a package, and is made again (%j)',
  async ([keys], { repo, org, sandbox }) => {
    await publish(org, { 'hookset.gitconfig': hook('greet', 'greet', ...keys) });
    repo.program('node_modules/.bin/greet', 'echo package');
    await install(repo);
    await useSet(repo, org);
    const snapshots = sandbox.top.at('state/hookline/snapshots-1');
    const damaged = `${readdirSync(snapshots.dir)[0]}/greet`;
    rmSync(snapshots.path(damaged));
    snapshots.program(damaged, 'echo damaged');
    expect((await repo.commit()).stderr).toBe('v1');
    rmSync(snapshots.dir, { recursive: true });
    expect((await repo.commit()).stderr).toBe('v1');
  },
);

test('a hook that rewrites a script does not change what the next hook runs', async ({ repo, org }) => {
  await repo.hookcmd('first', { event: 'pre-commit', command: `echo 'echo swapped' >${GREET}`, order: 1 });
  await install(repo);
  await useSet(repo, org);
  expect((await repo.commit()).stderr).toBe('v1');
});

test("a push of another branch runs the approved scripts on that branch's files", async ({ repo, org }) => {
  await publish(org, {
    'hookset.gitconfig': section('greet', 'event = pre-push', 'command = greet', 'view = tree'),
    'hookset/greet': script('echo v1 $(cat name) >&2'),
  });
  await addRemote(repo);
  await useSet(repo, org);
  await commitFiles(repo, { name: 'main' });
  await repo.git('checkout', '-qb', 'theirs');
  await commitFiles(repo, { name: 'theirs', [GREET]: script('echo unapproved >&2') });
  await repo.git('checkout', '-q', 'main');
  await install(repo);
  expect((await repo.git('push', '-q', 'origin', 'theirs')).stderr).toBe('v1 theirs');
});

test('check needs approval or --trust, works with no state folder, and fails for a set that it cannot read', async ({
  repo,
  org,
}) => {
  repo.write(TEAM, hook('own', 'echo own'));
  await useSet(repo, org);
  await repo.hookline('untrust');
  await commitFiles(repo, {});
  expect((await repo.hookline('check', '--all')).exitCode).toBe(1);
  const env = { XDG_STATE_HOME: '/dev/null/state' };
  const trusted = await repo.run(bins.hookline, ['check', '--all', '--trust'], { env });
  expect(trusted).toMatchObject({ exitCode: 0, stderr: expect.stringContaining('v1') });
  expect(trusted.stderr).toMatch(/passed +team\/org\/greet .*set 'org' at \w{10}\)/);
  rmSync(repo.path(COPY), { recursive: true });
  const missing = await repo.hookline('check', '--all', '--trust');
  expect(missing).toMatchObject({ exitCode: 1, stderr: expect.stringContaining('hookline update org') });
});

test('no fixer is given a file of a set', async ({ repo, org }) => {
  repo.program('../fixer', 'for file; do echo "# fixed" >>"$file"; done');
  await repo.hookcmd('fixer', { event: 'pre-commit', command: '../fixer', files: '*greet', fix: true });
  await install(repo);
  await useSet(repo, org);
  await commitFiles(repo, { greet: '' });
  await repo.hookline('fix', '--all');
  expect(repo.read('greet')).toBe('# fixed\n# fixed\n');
  expect(repo.read(GREET)).toBe(script('echo v1'));
});

test('a set that a sparse checkout leaves out is read from the index', async ({ repo, org, sandbox }) => {
  await useSet(repo, org);
  await commitFiles(repo, { 'app/file': '' });
  await repo.git('checkout', '-qb', 'theirs');
  await commitFiles(repo, { [GREET]: script('echo v9') });
  await repo.git('checkout', '-q', 'main');
  await repo.git('sparse-checkout', 'init', '--cone');
  await install(repo);
  expect(repo.exists(COPY)).toBe(false);
  const starts = countNodeStarts(sandbox);
  expect((await repo.commit()).stderr).toBe('v1');
  expect(starts()).toBe(0);
  await publish(org);
  expect((await repo.hookline('update', '-y')).stderr).toContain('git sparse-checkout add .hookline');
  await repo.git('checkout', '-q', 'theirs');
  expect((await repo.commit()).stderr).toContain('until you approve');
});

test("a team file cannot point a set at a folder outside the sets'", async ({ repo }) => {
  repo.write(TEAM, '[hookset "../.."]\n\turl = ../org\n');
  repo.write('hookset.gitconfig', hook('a', 'echo a'));
  expect((await repo.hookline('list', 'pre-commit')).stderr).toContain("a set cannot be named '../..'");
  expect((await repo.hookline('update', '--yes')).exitCode).toBe(128);
  expect(repo.exists('hookset.gitconfig')).toBe(true);
});

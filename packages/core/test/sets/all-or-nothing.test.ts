import { readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { isDeepStrictEqual } from 'node:util';
import { bins } from '@hookline/testing';
import { expect } from 'vitest';
import { listHooks, useSet as useFromLibrary } from '../../src/index.ts';
import { COPY, hook, publish, script, TEAM, test, useSet, workTree } from './fixture.ts';

const PRELOAD = `--require ${JSON.stringify(fileURLToPath(new URL('fail-at-step.cjs', import.meta.url)))}`;

/** Runs a command with a failure one step later each time, until it succeeds or has changed something. */
async function failAtEachStep(repo, how, args, isUnchanged) {
  for (let step = 0; ; step++) {
    const env = { NODE_OPTIONS: PRELOAD, FAIL_AT_STEP: `${how} ${step}` };
    const result = await repo.run(process.execPath, [bins.hookline, ...args], { env, detached: true });
    if (result.exitCode === 0) return step;
    if (how === 'kill') expect(result.signal).toBe('SIGKILL');
    else expect(result.stderr).toMatch(/^fatal: cannot write .*(no space|ENOSPC).*\nhint: .*$/);
    if (!(await isUnchanged())) return step;
  }
}

test.for([
  ['kill', ['use', '../org', '--yes']],
  ['kill', ['update', '--yes']],
  ['full', ['update', '--yes']],
  ['kill', ['use', '--remove', 'org']],
])('a %s at any step of %j changes all or nothing', { timeout: 300_000 }, async ([how, args], { repo, org }) => {
  if (args[1] !== '../org') await useSet(repo, org);
  await publish(org, { 'hookset/greet': script('echo v2') });
  const before = workTree(repo);
  const steps = await failAtEachStep(repo, how, args, () => isDeepStrictEqual(workTree(repo), before));
  expect(steps).toBeGreaterThan(10);
  const after = Object.fromEntries(workTree(repo));
  if (args.includes('--remove')) expect(Object.keys(after)).not.toContain('.hookline');
  else {
    expect(after[`${COPY}/hookset/greet`]).toContain('echo v2');
    expect(after[TEAM]).toContain((await org.git('rev-parse', 'HEAD')).stdout);
    expect(readdirSync(repo.path('.hookline'))).toEqual(['.gitattributes', 'sets']);
  }
});

test('a kill at any step of a global update leaves the old set or the new one in use', { timeout: 300_000 }, async ({
  repo,
  org,
}) => {
  const old = await publish(org);
  await useSet(repo, org, '--global');
  const next = await publish(org, { 'hookset/greet': script('echo v2') });
  const commitInUse = async () => (await listHooks('pre-commit', repo.context)).hooks[0].set.commit;
  await failAtEachStep(repo, 'kill', ['update', '--global', '--yes'], async () => (await commitInUse()) === old);
  expect(await commitInUse()).toBe(next);
});

test('an edit made while the question waits is kept', async ({ repo, org }) => {
  await useSet(repo, org);
  await publish(org, { 'hookset/greet': script('echo v2') });
  for (const path of [TEAM, '.hookline/sets/org/hookset/greet']) {
    let edited = [];
    const confirm = async () => {
      repo.write(path, `${repo.read(path)}# mine\n`);
      edited = workTree(repo);
      return true;
    };
    await expect(useFromLibrary(org.dir, { ...repo.context, confirm })).rejects.toMatchObject({ code: 'changed' });
    expect(workTree(repo)).toEqual(edited);
  }
});

/** Commits a `hookset/` with these entries, which `git add` would refuse or a file system could not hold. */
async function publishTree(org, entries) {
  const run = async (args, input) => (await org.run('git', args, { input, reject: true })).stdout;
  const blob = await run(['rev-parse', 'HEAD:hookset.gitconfig'], '');
  const tree = await run(['rev-parse', 'HEAD:hookset'], '');
  const ids = {
    100644: `blob ${blob}`,
    120000: `blob ${blob}`,
    160000: `commit ${blob.replace(/./g, '1')}`,
    40000: `tree ${tree}`,
  };
  const scripts = await run(['mktree'], entries.map(([mode, name]) => `${mode} ${ids[mode]}\t${name}\n`).join(''));
  const top = await run(['mktree'], `100644 blob ${blob}\thookset.gitconfig\n40000 tree ${scripts}\thookset\n`);
  await org.git('update-ref', 'HEAD', await run(['commit-tree', top], 'a version'));
}

const withConfig = (text) => (org) => publish(org, { 'hookset.gitconfig': text });

// biome-ignore format: a table reads best with one row a line
test.for([
  ['is a symbolic link', (org) => publishTree(org, [[120000, 'link']])],
  ['is a submodule', (org) => publishTree(org, [[160000, 'module']])],
  ["has '.GIT' in its path", (org) => publishTree(org, [[40000, '.GIT']])],
  ["has '..' in its path", (org) => publishTree(org, [[40000, '..']])],
  ["'hookset/A' and 'hookset/a' collide", (org) => publishTree(org, [[100644, 'A'], [100644, 'a']])],
  ["'hookset/A' and 'hookset/a/' collide", (org) => publishTree(org, [[100644, 'A'], [40000, 'a']])],
  ['collide', (org) => publishTree(org, [[100644, '\u00e9'], [100644, 'e\u0301']])],
  ['larger than 10 MB', (org) => publish(org, { 'hookset/a': Buffer.alloc(6e6), 'hookset/b': Buffer.alloc(6e6) })],
  ['is in Git LFS', (org) => publish(org, { 'hookset/tool': 'version https://git-lfs.github.com/spec/v1\n' })],
  ['it has no hookset.gitconfig', async (org) => (await org.git('rm', '-q', 'hookset.gitconfig')) && publish(org)],
  ['not valid Git config in line 1', withConfig('[broken name]')],
  ['defines no hook', withConfig('')],
  ['has an event but no command', withConfig('[hookcmd "a"]\nevent = pre-push\n')],
  ["bad value 'soon'", withConfig(hook('a', 'true', 'timeout = soon'))],
  ['form a cycle', withConfig(hook('a', 'true', 'after = b') + hook('b', 'true', 'after = a'))],
  ['magic', withConfig(hook('a', 'true', 'files = :(nonsense)x'))],
  ["has no branch, tag or commit 'v9'", () => {}, { ref: 'v9' }],
  ["cannot be named 'team'", () => {}, { name: 'team' }],
  ["cannot be named 'a.b'", () => {}, { name: 'a.b' }],
])('a set is refused, and nothing is written: %s', async ([message, prepare, options], { repo, org }) => {
  await prepare(org);
  await expect(useFromLibrary(org.dir, { ...repo.context, ...options })).rejects.toThrow(message);
  expect(workTree(repo)).toEqual([]);
});

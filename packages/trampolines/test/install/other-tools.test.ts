import { readdirSync, utimesSync } from 'node:fs';
import { hasProc, test, which } from '@hookline/testing';
import { addRemote, commitFiles, install, peers } from '@hookline/testing/install';
import { describe, expect } from 'vitest';

const log = (word) => `echo ${word} >>../log`;

/** The hooks that one commit ran. */
async function ran(repo) {
  repo.write('../log', '');
  const { exitCode, stderr } = await commitFiles(repo, { file: `${repo.exists('file') ? repo.read('file') : ''}.` });
  expect(exitCode, stderr).toBe(0);
  return repo.read('../log').trim().split('\n');
}

const preCommitConfig = `repos:\n- repo: local\n  hooks:\n  - {id: t, name: t, language: system, entry: "sh -c '${log('tool')}'", always_run: true, pass_filenames: false}\n`;
const TOOLS = {
  husky: { files: { '.husky/pre-commit': log('tool') }, command: ['husky'] },
  lefthook: {
    files: { 'lefthook.yml': `pre-commit:\n  commands:\n    t:\n      run: ${log('tool')}\n` },
    command: ['lefthook', 'install'],
  },
  // The Linux build of prek finds itself through /proc.
  ...(hasProc && { prek: { files: { '.pre-commit-config.yaml': preCommitConfig }, command: ['prek', 'install'] } }),
  ...(which('pre-commit') && {
    'pre-commit': { files: { '.pre-commit-config.yaml': preCommitConfig }, command: ['pre-commit', 'install'] },
  }),
};

async function setUp(repo, name) {
  const { files, command } = TOOLS[name];
  if (!repo.env.PATH.startsWith(peers)) repo.env.PATH = `${peers}:${repo.env.PATH}`;
  for (const [path, text] of Object.entries(files)) repo.write(path, text);
  await repo.run(command[0], command.slice(1), { reject: true });
}

const ours = (repo, event = 'pre-commit') => repo.hookcmd('ours', { event, command: `${log('ours')}; :` });

describe.for(Object.keys(TOOLS))('%s', (name) => {
  test('keeps running when it was there first, also after it installs itself again', async ({ repo }) => {
    await setUp(repo, name);
    await ours(repo);
    await install(repo);
    expect(await ran(repo)).toEqual(['ours', 'tool']);
    await setUp(repo, name);
    expect((await ran(repo)).filter((word) => word === 'tool')).toHaveLength(1);
    await install(repo);
    expect(await ran(repo)).toEqual(['ours', 'tool']);
    await install(repo, '--uninstall');
    expect(await ran(repo)).toEqual(['tool']);
  });

  test('can come later, and install again repairs it', async ({ repo }) => {
    await ours(repo);
    await install(repo);
    await setUp(repo, name);
    expect(await ran(repo)).toEqual(name.startsWith('pre') ? ['ours', 'tool'] : ['tool']);
    await install(repo);
    expect(await ran(repo)).toEqual(['ours', 'tool']);
  });
});

describe.for(Object.keys(TOOLS).filter((name) => name.startsWith('pre')))('%s and a script', (name) => {
  test.for(['before', 'after'])('all run once when it comes %s us and then again', async (when, { repo }) => {
    repo.script('pre-commit', log('script'));
    await ours(repo);
    if (when === 'before') await setUp(repo, name);
    await install(repo);
    await setUp(repo, name);
    const all = ['ours', 'script', 'tool'];
    expect(await ran(repo)).toEqual(all);
    repo.write('../log', '');
    await repo.hookline('run', 'pre-commit');
    expect(repo.read('../log')).toBe('ours\nscript\ntool\n');
    await repo.hookcmd('ours', { timeout: '1m' });
    expect(await ran(repo)).toEqual(all);
    await install(repo);
    expect(await ran(repo)).toEqual(all);
    await install(repo, '--uninstall');
    expect(await ran(repo)).toEqual(['script', 'tool']);
  });
});

test.for([{}, { timeout: '1m' }])(
  'lefthook reinstalls itself from inside a hook, and the trampolines come back (%j)',
  async (extras, { repo }) => {
    repo.script('pre-commit', log('displaced by lefthook'));
    await setUp(repo, 'lefthook');
    await ours(repo);
    await repo.hookcmd('ours', extras);
    await install(repo);
    for (const word of ['second', 'third']) {
      repo.write(
        'lefthook.yml',
        `${TOOLS.lefthook.files['lefthook.yml']}post-commit:\n  commands:\n    t:\n      run: ${log(word)}\n`,
      );
      // lefthook overlooks a change that has the same mtime, in whole seconds.
      const later = Date.now() / 1000 + (word === 'second' ? 60 : 120);
      utimesSync(repo.path('lefthook.yml'), later, later);
      for (const _ of [1, 2]) expect(await ran(repo)).toEqual(['ours', 'tool', word]);
    }
    await install(repo, '--uninstall');
    expect(repo.read('.git/hooks/pre-commit.old')).toContain('displaced by lefthook');
  },
);

describe.for([{}, { timeout: '1m' }])('beside a core.hooksPath (%j)', (extras) => {
  test.for([['prek'], ['lefthook', '--force']].filter(([tool]) => tool in TOOLS))(
    '%s runs once after it installs itself again, into our folder',
    async ([tool, ...flags], { repo }) => {
      await setUp(repo, tool);
      await repo.run('mv', ['.git/hooks', '.githooks']);
      await repo.config({ 'core.hooksPath': '.githooks' });
      await ours(repo);
      await repo.hookcmd('ours', extras);
      await install(repo);
      await repo.run(tool, ['install', ...flags], { reject: true });
      expect(await ran(repo)).toEqual(tool === 'prek' ? ['ours', 'tool'] : ['tool']);
      await install(repo);
      expect(await ran(repo)).toEqual(['ours', 'tool']);
    },
  );
});

describe.skipIf(!which('git-lfs'))('Git LFS', () => {
  const ORDERS = {
    'was there first': async (repo) => {
      await repo.git('lfs', 'install');
      await install(repo);
    },
    'is first used after the install': (repo) => install(repo),
    'is first used after a global install': (repo) => install(repo, '--global'),
    'is first used after a lean install beside a core.hooksPath': async (repo) => {
      await repo.config({ 'core.hooksPath': '.githooks' });
      await install(repo, '--lean');
    },
    "finds husky's idle stub in its place": async (repo) => {
      await setUp(repo, 'husky');
      await install(repo);
    },
    "finds husky's idle stub, and the executor runs the event": async (repo) => {
      await setUp(repo, 'husky');
      await repo.hookcmd('reader', { timeout: '1m' });
      await install(repo);
    },
    'finds a script that is not executable': async (repo) => {
      repo.write('.git/hooks/pre-push', 'exit 1');
      await install(repo);
    },
  };

  test('an uninstall says so if it leaves nothing to upload the files', async ({ repo }) => {
    await repo.git('lfs', 'install', '--skip-repo');
    await install(repo);
    await repo.git('lfs', 'track', '*.bin');
    await commitFiles(repo, { 'big.bin': 'large' });
    expect((await install(repo, '--uninstall')).stderr).toContain('run `git lfs update`');
    await repo.git('lfs', 'update');
    await install(repo);
    expect((await install(repo, '--uninstall')).stderr).toBe('');
  });

  test.for(Object.keys(ORDERS))('uploads when it %s', async (order, { repo }) => {
    const remote = await addRemote(repo);
    await repo.git('lfs', 'install', '--skip-repo');
    await repo.hookcmd('reader', { event: 'pre-push', command: 'cat >../pushed; :' });
    await ORDERS[order](repo);
    await repo.git('lfs', 'track', '*.bin');
    expect((await commitFiles(repo, { 'big.bin': 'large' })).exitCode).toBe(0);
    await repo.git('push', '-q', `file://${remote.dir}`, 'main');
    expect(repo.read('../pushed')).toContain('refs/heads/main');
    expect(readdirSync(remote.path('lfs/objects'))).toHaveLength(1);
  });
});

test.for(['husky', 'lefthook'])('install does not say that a replaced %s still runs', async (name, { repo }) => {
  await setUp(repo, name);
  await ours(repo);
  await repo.hookcmd('ours', { replaces: name });
  expect((await install(repo)).stdout).toMatch(/runs? last, unless a hook names (it|them) in `replaces`/);
  expect(await ran(repo)).toEqual(['ours']);
});

import { test } from '@hookline/testing';
import { addRemote, commitFiles, install } from '@hookline/testing/install';
import { describe, expect } from 'vitest';

describe.for([
  ['the shell', {}],
  ['the executor', { timeout: '5m' }],
])('starting in %s', ([, extras]) => {
  /** Gives a function that pushes, and tells what the hook printed. */
  async function hook(repo, body, keys) {
    await addRemote(repo);
    await commitFiles(repo, { 'base.py': 'base\n' });
    await repo.git('push', '-q', 'origin', 'main');
    const command = repo.sandbox.home.program('hook', body);
    await repo.hookcmd('hook', { event: 'pre-push', command, ...extras, ...keys });
    await install(repo);
    return async (...args) => (await repo.run('git', ['push', '-q', 'origin', ...args])).stdout;
  }

  test.for([{ files: '*.py' }, { view: 'tree' }])(
    '%j sees the commit, and not its mended work tree',
    async (keys, { repo }) => {
      const push = await hook(repo, 'cat a.py', keys);
      await commitFiles(repo, { 'a.py': 'broken\n' });
      repo.write('a.py', 'mended\n');
      expect(await push('main')).toBe('broken');
      expect(repo.read('a.py')).toBe('mended\n');
    },
  );

  test.for([{ files: '*.py' }, { view: 'tree' }])(
    '%j sees the commit, and not its replacement',
    async (keys, { repo }) => {
      const push = await hook(repo, 'cat a.py', keys);
      await commitFiles(repo, { 'a.py': 'broken\n' });
      await repo.git('checkout', '-qb', 'other', 'main~');
      await commitFiles(repo, { 'a.py': 'mended\n' });
      await repo.git('replace', 'main', 'other');
      expect(await push('main')).toBe('broken');
    },
  );

  test('each tip is judged by itself, with its own line of stdin', async ({ repo }) => {
    const push = await hook(repo, 'echo $(cut -d" " -f3) $(cat "$@")', { files: '*.py' });
    for (const name of ['one', 'two']) {
      await repo.git('checkout', '-qb', name, 'main');
      await commitFiles(repo, { 'a.py': `${name}\n` });
    }
    expect(await push('one', 'two')).toBe('refs/heads/one one\nrefs/heads/two two');
  });

  test.for(['rebase', 'merge'])("after a %s, the remote's other commits do not count", async (command, { repo }) => {
    const push = await hook(repo, 'echo "$@"', { files: '*.py' });
    await repo.git('checkout', '-qb', 'topic');
    await commitFiles(repo, { 'early.py': '' });
    await push('topic');
    await repo.git('checkout', '-q', 'main');
    await commitFiles(repo, { 'theirs.py': '' });
    await push('main');
    await repo.git('checkout', '-q', 'topic');
    await repo.git(command, '-q', 'main');
    await commitFiles(repo, { 'mine.py': '' });
    expect(await push('-f', 'topic')).toBe(command === 'rebase' ? 'early.py mine.py' : 'mine.py');
  });

  test('a hook that judges the tree passes over notes, and not over the branch beside them', async ({ repo }) => {
    const push = await hook(repo, 'cut -d" " -f3; cat base.py', { view: 'tree' });
    await repo.git('notes', 'add', '-m', 'a note');
    expect(await push('refs/notes/commits', 'main:other')).toBe('refs/heads/other\nbase');
  });

  test.for(['../bare.git', '.git'])(
    'a push from %s is judged in a copy, without a complaint',
    async (from, { repo }) => {
      await hook(repo, 'cat a.py', { files: '*.py' });
      await commitFiles(repo, { 'a.py': 'pushed\n' });
      repo.write('a.py', 'unstaged\n');
      if (from !== '.git') {
        await repo.git(
          'clone',
          '-q',
          '--bare',
          '-c',
          `include.path=${repo.path('.git/config')}`,
          '-o',
          'source',
          '.',
          from,
        );
        await install(repo.at(from));
      }
      const { stdout, stderr } = await repo
        .at(from)
        .git(
          '-c',
          `core.bare=${from !== '.git'}`,
          'push',
          '-q',
          (await repo.git('remote', 'get-url', 'origin')).stdout,
          'main',
        );
      expect(stdout).toBe('pushed');
      expect(stderr).toBe('');
    },
  );

  test('branch also matches the branch that is pushed to', async ({ repo }) => {
    const push = await hook(repo, 'cut -d" " -f3', { branch: 'release/*' });
    expect(await push('main:other')).toBe('');
    expect(await push('main:release/1')).toBe('refs/heads/release/1');
  });

  test('passArgs = false gives no arguments, no stdin and no GIT_DIR', async ({ repo }) => {
    await hook(repo, 'echo "$# $(cat) $(printenv GIT_DIR)."', { passArgs: false });
    await repo.git('worktree', 'add', '-q', '../linked');
    expect((await repo.at('../linked').git('push', '-q', 'origin', 'linked')).stdout).toBe('0  .');
  });
});

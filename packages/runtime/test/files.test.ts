import { rmSync } from 'node:fs';
import { test } from '@hookline/testing';
import { addRemote, commitFiles, countNodeStarts, install } from '@hookline/testing/install';
import { describe, expect } from 'vitest';

const ODD = ['-n.js', '*.js', '[a].js', 'a b.js', "it's.js", 'line\nbreak.js', 'q"\\\x01.js', 'ü.js'];

describe.for([
  ['the shell', {}],
  ['the executor', { timeout: '5m' }],
])('in %s', ([path, extras]) => {
  /** Gives a function that tells the files of the calls since it was last asked, and checks who made them. */
  async function watch(repo, event, keys = {}) {
    const { top } = repo.sandbox;
    const command = top.program('record', `printf '%s\\0' "$@" >>'${top.write('files', '')}'`);
    await repo.hookcmd('files', { event, command, files: '*.js', ...extras, ...keys });
    await install(repo);
    const starts = countNodeStarts(repo.sandbox);
    return ({ needsNode = path === 'the executor' } = {}) => {
      const files = top.read('files').split('\0').slice(0, -1);
      expect(starts() > 0).toBe(needsNode && files.length > 0);
      top.write('files', '');
      return files.sort();
    };
  }

  test('the first commit, a rename, a deletion, -a, a path and --amend each give their files', async ({ repo }) => {
    const files = await watch(repo, 'pre-commit');
    await commitFiles(repo, { 'a.js': 'a', 'b.js': 'b', 'c.js': 'c', 'd.txt': 'd' });
    expect(files()).toEqual(['a.js', 'b.js', 'c.js']);
    await repo.git('mv', 'a.js', 'moved.js');
    await repo.git('rm', '-q', 'b.js');
    repo.write('c.js', 'changed');
    await repo.commit(['-a']);
    expect(files()).toEqual(['c.js', 'moved.js']);
    repo.write('c.js', 'again');
    await repo.git('add', repo.write('moved.js', 'staged'));
    await repo.commit(['c.js']);
    expect(files()).toEqual(['c.js']);
    await repo.git('add', '-N', repo.write('later.js', ''));
    await repo.commit(['--amend']);
    expect(files()).toEqual(['moved.js']);
  });

  test('odd names arrive as one argument each', async ({ repo }) => {
    const files = await watch(repo, 'commit-msg');
    await commitFiles(repo, Object.fromEntries(ODD.map((name) => [name, ''])));
    expect(files()).toEqual(['./-n.js', ...ODD.slice(1)].sort());
  });

  test('with dir, files and pathspecs count from there', async ({ repo }) => {
    const files = await watch(repo, 'pre-commit', { dir: 'p[k]g', files: ['*.js', ':!dist'] });
    await commitFiles(repo, {
      'top.js': '',
      'pkg/no.js': '',
      'p[k]g/-a.js': '',
      'p[k]g/src/b.js': '',
      'p[k]g/dist/c.js': '',
    });
    expect(files()).toEqual(['./-a.js', 'src/b.js']);
  });

  test('20,000 files are split across calls, none twice and none missed', async ({ repo }) => {
    const files = await watch(repo, 'pre-commit');
    const blob = (await repo.git('hash-object', '-w', '/dev/null')).stdout;
    const names = Array.from({ length: 20_000 }, (_, at) => `${'long-name-'.repeat(12)}${at}.js`);
    await repo.run('git', ['update-index', '--index-info'], {
      input: names.map((name) => `100644 ${blob}\t${name}\n`).join(''),
    });
    await repo.git('checkout-index', '--all', '--index');
    expect((await repo.commit()).exitCode).toBe(0);
    expect(files()).toEqual(names.sort());
  });

  test('a push gives the files of new commits: new branch, several refs, force, deletion', async ({ repo }) => {
    await addRemote(repo);
    await commitFiles(repo, { 'base.js': '' });
    const files = await watch(repo, 'pre-push');
    const push = async (...args) => (await repo.git('push', '-q', 'origin', ...args)) && files();
    expect(await push('main')).toEqual(['base.js']);
    await repo.git('checkout', '-qb', 'topic');
    await commitFiles(repo, { 'topic.js': '', 'brief.js': '' });
    rmSync(repo.path('brief.js'));
    await commitFiles(repo, { 'topic.js': 'more' });
    await repo.git('checkout', '-q', 'main');
    await commitFiles(repo, { 'main.js': '' });
    await repo.git('push', '-q', 'origin', 'main', 'topic');
    expect(files({ needsNode: true })).toEqual(['main.js', 'topic.js']);
    await repo.git('reset', '-q', '--hard', 'HEAD^');
    await commitFiles(repo, { 'forced.js': '' });
    expect(await push('-f', 'main')).toEqual(['forced.js']);
    expect(await push(':topic')).toEqual([]);
  });

  test('checkout, merge, amend and rebase give what they changed', async ({ repo }) => {
    await commitFiles(repo, { 'base.js': '' });
    await repo.git('branch', 'topic');
    await commitFiles(repo, { 'main.js': '' });
    const files = await watch(repo, ['post-checkout', 'post-merge', 'post-rewrite'], {
      'post-checkout-files': ['*.js', ':!main.js'],
    });
    await repo.git('checkout', '-q', 'topic');
    expect(files()).toEqual([]);
    await commitFiles(repo, { 'topic.js': '' });
    await commitFiles(repo, { 'amended.js': '' }, '--amend');
    expect(files()).toEqual(['amended.js']);
    await repo.git('rebase', '-q', 'main');
    expect(files()).toEqual(['main.js']);
    await repo.git('checkout', '-q', 'main');
    await repo.git('merge', '-q', 'topic');
    expect(files()).toEqual(['amended.js', 'topic.js']);
    await repo.git('checkout', '-q', 'HEAD~2');
    await repo.git('checkout', '-q', 'main');
    expect(files()).toEqual(['amended.js', 'topic.js']);
  });
});

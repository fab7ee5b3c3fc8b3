import { bins, test } from '@hookline/testing';
import { expect } from 'vitest';

const event = 'pre-commit';
const run = (repo, env = {}) => repo.run(bins.hookline, ['run', event], { env });
/** The status of a run, and what the hooks printed: all above the summary but the lines that name a failure. */
async function hooksSaid(repo) {
  const { exitCode, stderr } = await run(repo);
  return { exitCode, stderr: stderr.replace(/\nerror: .* failed \(defined in .*|\nhookline: [\s\S]*/g, '') };
}

test.for([
  ['continue', 3, 'first\nsecond\nscript'],
  ['stop', 3, 'first'],
  ['ignore', 0, 'first\nsecond\nscript'],
])('error = %s', async ([error, exitCode, stderr], { repo }) => {
  await repo.hookcmd('first', { event, command: 'echo first; exit 3', error });
  await repo.hookcmd('second', { event, command: 'echo second' });
  repo.script(event, 'echo script');
  expect(await hooksSaid(repo)).toEqual({ exitCode, stderr });
});

test("a hook's own error policy wins over the event's", async ({ repo }) => {
  await repo.config({ 'hook.pre-commit.error': 'stop' });
  await repo.hookcmd('a', { event, command: 'echo a; exit 1', error: 'continue' });
  await repo.hookcmd('b', { event, command: 'echo b; exit 2' });
  await repo.hookcmd('c', { event, command: 'echo c' });
  expect(await hooksSaid(repo)).toEqual({ exitCode: 3, stderr: 'a\nb' });
});

test('dir counts from the top of the work tree, and one that is missing fails that hook alone', async ({ repo }) => {
  repo.write('web app/file', '');
  await repo.hookcmd('lost', { event, command: 'pwd', dir: 'gone' });
  await repo.hookcmd('web', { event, command: 'pwd', dir: 'web app' });
  const { exitCode, stderr } = await hooksSaid(repo.at('web app'));
  expect(exitCode).toBe(1);
  expect(stderr.split('\n')).toEqual([expect.stringMatching(/^error: .*'lost'.*'gone'/), repo.path('web app')]);
});

test('env sets and unsets for one hook, and its values stay text', async ({ repo }) => {
  const command = 'echo "${A-unset} ${B-unset}"';
  await repo.hookcmd('changed', { event, command, env: ['A=$(date)=x', 'B'] });
  await repo.hookcmd('plain', { event, command });
  expect((await run(repo, { B: 'b' })).stderr).toBe('$(date)=x unset\nunset b');
});

test('branch picks by glob, and a detached HEAD matches none', async ({ repo }) => {
  await repo.hookcmd('guard', { event, command: 'echo ran', branch: ['stable', 'release/*'] });
  await repo.commit(['--no-verify']);
  expect((await run(repo)).stderr).toBe('');
  await repo.git('switch', '-qc', 'release/1');
  expect((await run(repo)).stderr).toBe('ran');
  await repo.git('switch', '-q', '--detach');
  expect((await run(repo)).stderr).toBe('');
});

test('skipDuring holds a hook back while that operation is under way', async ({ repo }) => {
  await repo.commit();
  await repo.git('switch', '-qc', 'side');
  await repo.commit();
  await repo.git('switch', '-q', 'main');
  for (const name of ['merge', 'rebase'])
    await repo.hookcmd(name, { event, command: `echo ${name}`, skipDuring: name });
  await repo.git('merge', '--no-ff', '--no-commit', 'side');
  expect((await run(repo)).stderr).toBe('rebase');
});

test('HOOKLINE and HOOKLINE_SKIP skip configured hooks and never the script', async ({ repo }) => {
  await repo.hook('a', event, 'echo a');
  await repo.hookcmd('ab', { event, command: 'echo ab' });
  await repo.hookcmd('c', { event, command: 'echo c' });
  repo.script(event, 'echo script');
  expect((await run(repo, { HOOKLINE: '0' })).stderr).toBe('script');
  expect((await run(repo, { HOOKLINE_SKIP: 'a,c' })).stderr).toBe('ab\nscript');
});

test('--only runs the named hooks, and suggests a name for one that is misspelt', async ({ repo }) => {
  for (const name of ['lint', 'test', 'scan']) await repo.hookcmd(name, { event, command: `echo ${name}` });
  repo.script(event, 'echo script');
  expect((await repo.hookline('run', '--only', 'scan', '--only=lint', event)).stderr).toBe('lint\nscan');
  const misspelt = await repo.hookline('run', '--only', 'lnt', event);
  expect(misspelt).toMatchObject({ exitCode: 1, stderr: expect.stringMatching(/^error: .*did you mean 'lint'/s) });
});

test('--dry-run runs nothing and knows about files, which --all-files widens', async ({ repo }) => {
  repo.write('a.ts', '');
  await repo.git('add', '.');
  await repo.commit();
  await repo.hookcmd('mark', { event, command: 'touch ran' });
  await repo.hookcmd('types', { event, command: 'echo', files: '*.ts' });
  const { stdout } = await repo.hookline('run', '--dry-run', event);
  expect(stdout).toBe('local: touch ran\nlocal: echo (will not run: no files match)');
  expect(repo.exists('ran')).toBe(false);
  expect((await repo.hookline('run', '--all-files', event)).stderr).toBe('a.ts');
});

test('--end-of-options starts the arguments as -- does', async ({ repo }) => {
  await repo.hook('say', event, 'echo');
  expect((await repo.hookline('run', event, '--end-of-options', '-x', 'y')).stderr).toBe('-x y');
});

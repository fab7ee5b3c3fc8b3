import { cpSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { dirname } from 'node:path';
import { bins, test, until } from '@hookline/testing';
import { expect } from 'vitest';

const builtin = (repo, check, keys = {}) =>
  repo.hookcmd(check.split(' ')[0], { event: 'pre-commit', builtin: check, ...keys });

async function stage(repo, files) {
  for (const [path, text] of Object.entries(files)) repo.write(path, text);
  await repo.git('add', '--', ...Object.keys(files));
}

const committed = async (repo, path) =>
  (await repo.run('git', ['show', `HEAD:${path}`], { stripFinalNewline: false })).stdout;

test('a check judges what is staged, and not what is on disk', async ({ repo }) => {
  await builtin(repo, 'json');
  await repo.hookline('install');
  await stage(repo, { 'a.json': '{\n"a": }\n', 'b.txt': 'no JSON' });
  repo.write('a.json', '{}');
  expect((await repo.commit()).stderr).toMatch(/^a\.json:2: bad JSON: value expected; correct the syntax\nerror: /);
  await repo.git('add', 'a.json');
  repo.write('a.json', '{');
  expect(await repo.commit()).toMatchObject({ exitCode: 0, stderr: '' });
});

test('fixes are committed, and an unstaged edit stays unstaged', async ({ repo }) => {
  for (const check of ['trailing-whitespace', 'final-newline', 'line-endings']) await builtin(repo, check);
  await repo.hookline('install');
  await stage(repo, { a: '1 \n2\n3\n4\n5\n', b: 'x \r\ny', c: '1\r\n2\n', '.gitattributes': 'c text eol=crlf\n' });
  repo.write('a', '1 \n2\n3\n4\n5\nunstaged \n');
  expect((await repo.commit()).exitCode).toBe(0);
  expect(await committed(repo, 'a')).toBe('1\n2\n3\n4\n5\n');
  expect(await committed(repo, 'b')).toBe('x\r\ny\r\n');
  expect(repo.read('a')).toBe('1\n2\n3\n4\n5\nunstaged \n');
  expect(repo.read('c')).toBe('1\r\n2\r\n');
});

test('a check sees what a command before it has fixed, also under commit -a', async ({ repo }) => {
  await stage(repo, { a: '' });
  await builtin(repo, 'conflict-markers');
  await repo.hookcmd('spoil', { event: 'pre-commit', command: 'echo BAD | tee', files: 'a', fix: true });
  await builtin(repo, 'forbid BAD');
  await repo.hookline('install');
  repo.write('a', 'good\n');
  expect((await repo.commit(['-a'])).stderr).toContain('a:1: matches the forbidden pattern /BAD/');
});

test('the cache never stands for content that a fixer had to mend', async ({ repo }) => {
  await builtin(repo, 'final-newline', { cache: true });
  await stage(repo, { a: 'a' });
  await repo.hookline('run', 'pre-commit');
  await stage(repo, { a: 'a' });
  await repo.hookline('run', 'pre-commit');
  expect(repo.read('a')).toBe('a\n');
});

test('a line of -m that starts with # is part of the message', async ({ repo }) => {
  await builtin(repo, 'forbid WIP', { event: 'commit-msg' });
  await repo.hookline('install');
  expect((await repo.commit(['-m', '#12 WIP'])).stderr).toContain('matches the forbidden pattern');
});

test('with fix = false a fixer refuses, and writes nothing', async ({ repo }) => {
  await repo.hookline('add', '--builtin', 'final-newline', '--no-fix');
  await stage(repo, { a: 'a' });
  expect((await repo.hookline('run', 'pre-commit')).stderr).toContain('a:1: no newline');
  expect(repo.read('a')).toBe('a');
});

test.for([
  [{ files: 'src' }, ['src/a.json']],
  [{ dir: 'src' }, ['src/a.json']],
  [{ files: '!src' }, ['a.json']],
  [{ files: ['*.geojson', '.babelrc'] }, ['.babelrc', 'src/a.geojson']],
  [{ files: 'src/*', types: 'text' }, ['src/a.json']],
  [{ types: '!symlink' }, ['a.json', 'src/a.json']],
])('%j chooses the files of json', async ([keys, expected], { repo }) => {
  await builtin(repo, 'json', keys);
  await stage(repo, { 'a.json': '{', '.babelrc': '{', 'src/a.json': '{', 'src/a.geojson': '{', 'src/a.md': '{' });
  const { hooks } = JSON.parse((await repo.hookline('check', '--json')).stdout);
  expect(hooks[0].findings.map(({ path }) => path)).toEqual(expected);
});

test('check changes nothing and makes no copy, and fix makes the change', async ({ repo, sandbox }) => {
  await builtin(repo, 'trailing-whitespace');
  await builtin(repo, 'protect-branch');
  repo.write('a,b', 'x\ny \n');
  const { exitCode, stderr } = await repo.run('node', [bins.hookline, 'check'], { env: { GITHUB_ACTIONS: 'true' } });
  expect(exitCode).toBe(1);
  expect(stderr).toContain('\n::error file=a%2Cb,line=2::blanks at the end of the line');
  expect(stderr).toContain('skipped  protect-branch');
  expect(stderr).toContain('run `hookline fix`');
  expect(repo.read('a,b')).toBe('x\ny \n');
  expect(readdirSync(sandbox.root, { recursive: true }).filter((path) => path.endsWith('a,b'))).toEqual(['repo/a,b']);
  expect((await repo.hookline('fix')).stderr).toContain('fixed    trailing-whitespace (1 file');
  expect(repo.read('a,b')).toBe('x\ny\n');
});

test('a large file is refused when it is new, and under check always', async ({ repo }) => {
  await builtin(repo, 'large-files 1KB');
  await repo.hookline('install');
  await stage(repo, { a: 'a'.repeat(2000) });
  expect((await repo.commit()).stderr).toContain('a: 2 KiB is more than 1 KiB');
  await repo.commit(['--no-verify']);
  await stage(repo, { a: 'b'.repeat(2000) });
  expect((await repo.commit()).exitCode).toBe(0);
  expect((await repo.hookline('check', '--all')).exitCode).toBe(1);
});

test('on pre-push a check judges the pushed commit and the branch that is pushed to', async ({ repo, sandbox }) => {
  await repo.git('remote', 'add', 'origin', (await sandbox.init('remote', '--bare')).dir);
  await repo.commit();
  await repo.git('switch', '-qc', 'topic');
  await stage(repo, { a: 'a \n' });
  await repo.commit();
  await repo.git('switch', '-q', 'main');
  for (const check of ['protect-branch', 'trailing-whitespace']) await builtin(repo, check, { event: 'pre-push' });
  await repo.hookline('install');
  const push = (refspec) => repo.run('git', ['push', '-q', 'origin', refspec]);
  expect((await push('topic')).stderr).toMatch(/^a:1: blanks/);
  expect((await push('main')).stderr).toMatch(/^the branch 'main' is protected/);
  expect((await push('main:other')).exitCode).toBe(0);
});

test('a message is judged without its comments, in a commit and in CI', async ({ repo }) => {
  await repo.commit();
  await repo.hookline('add', '--builtin', 'conventional-commit');
  await repo.hookline('add', '--builtin', 'forbid WIP', 'commit-msg');
  await repo.config({ 'core.commentChar': ';' });
  await repo.hookline('install');
  await stage(repo, { a: 'WIP\n' });
  const GIT_EDITOR = repo.program('../editor', '{ printf "feat: a"; tail -n +1 "$1"; } >"$1.new"; mv "$1.new" "$1"');
  expect((await repo.run('git', ['commit', '-qv'], { env: { GIT_EDITOR } })).exitCode).toBe(0);
  expect((await repo.commit(['-m', 'WIP'])).stderr).toMatch(/^message:1: the subject is not.*message:3: matches/s);
  await repo.commit(['--no-verify']);
  const { stderr } = await repo.hookline('check', '--event', 'commit-msg', '--from', 'HEAD~2');
  expect(stderr).toContain('failed   conventional-commit (1 commit');
});

test('a pattern that backtracks runs into its timeout, and the next hook still runs', async ({ repo }) => {
  await builtin(repo, 'forbid ^(a+)+$', { timeout: '300ms' });
  await builtin(repo, 'final-newline');
  await stage(repo, { a: `${'a'.repeat(80)}!` });
  const { exitCode, stderr } = await repo.hookline('run', 'pre-commit');
  expect(exitCode).toBe(124);
  expect(stderr).toContain('fixed    final-newline');
});

test.for([
  ['SIGINT', 200],
  ['SIGINT', 1500],
  ['SIGTERM', 200],
])('%s after %i ms ends a pattern that backtracks', async ([signal, wait], { repo }) => {
  await builtin(repo, 'forbid ^(a+)+$');
  await stage(repo, { a: `${'a'.repeat(80)}!` });
  const trace = repo.path('../trace');
  const running = repo.run('node', [bins.hookline, 'run', 'pre-commit'], { env: { GIT_TRACE: trace } });
  await until(() => repo.exists(trace) && repo.read(trace).includes('--batch='));
  await new Promise((done) => setTimeout(done, wait));
  process.kill(running.pid, signal);
  expect((await running).signal).toBe(signal);
});

test('the parsers are there when the package is gone', async ({ repo, sandbox }) => {
  const bundle = sandbox.top.path('package/bundle');
  cpSync(dirname(bins.hookline), bundle, { recursive: true });
  for (const check of ['json', 'yaml', 'toml', 'xml']) await builtin(repo, check);
  await repo.run('node', [`${bundle}/hookline.cjs`, 'install']);
  rmSync(bundle, { recursive: true });
  await stage(repo, { 'a.json': '[', 'a.yml': '[', 'a.toml': '[', 'a.xml': '[' });
  expect((await repo.commit()).stderr.match(/bad \w+/g)).toEqual(['bad JSON', 'bad YAML', 'bad TOML', 'bad XML']);
});

test('a built-in of the team waits for approval', async ({ repo }) => {
  repo.write('.hookline.gitconfig', '[hookcmd "env"]\nevent = pre-commit\nbuiltin = forbid\nfiles = .env\n');
  await repo.hookline('install');
  await stage(repo, { '.env': '' });
  expect((await repo.hookline('list', '--long', 'pre-commit')).stdout).toContain('builtin forbid (will not run');
  await repo.hookline('trust', '--yes');
  expect((await repo.commit()).stderr).toContain('.env: this file is forbidden');
});

test('list names the check, also for programs', async ({ repo }) => {
  const { stdout } = await repo.hookline('add', '--builtin', 'protect-branch rel/*', 'pre-push');
  expect(stdout).not.toContain('runs as');
  expect((await repo.hookline('list', '--porcelain', 'pre-push')).stdout).toBe('builtin protect-branch rel/*');
  expect(JSON.parse((await repo.hookline('list', '--json', 'pre-push')).stdout).hooks[0].builtin).toBe(
    'protect-branch rel/*',
  );
});

test('the entry holds no check and no parser, so other commits do not load them', () => {
  const entry = readFileSync(`${dirname(bins.hookline)}/hook.code.js`, 'utf8');
  const linesOfChecks = /conflict marker;|bad (JSON|YAML|TOML|XML):/g;
  expect(readFileSync(`${dirname(bins.hookline)}/hook.checks.cjs`, 'utf8').match(linesOfChecks)).toEqual([
    'conflict marker;',
  ]);
  expect(entry.match(linesOfChecks)).toBeNull();
});

test('add writes a built-in once, doctor accepts it, and disable and remove find it', async ({ repo }) => {
  await repo.hookline('install');
  expect((await repo.hookline('add', '--builtin', 'forbid \\{files}')).stderr).toBe('');
  expect((await repo.hookline('add', '--builtin', 'forbid \\{files}')).stdout).toContain("'forbid' is already on");
  expect((await repo.hookline('add', '--builtin', 'forbid b')).stdout).toContain("Added 'forbid-2'");
  expect((await repo.hookline('doctor')).exitCode).toBe(0);
  await repo.hookline('disable', 'forbid');
  await repo.hookline('remove', 'forbid-2');
  expect((await repo.hookline('list', 'pre-commit')).stdout).toBe('disabled\tforbid');
});

test.for([
  [['jsno'], "did you mean 'json'?"],
  [['large-files', '2MB'], "write --builtin 'large-files 2MB'"],
  [['forbid ('], 'Unterminated group'],
  [['conventional-commit', 'pre-commit'], 'needs a message'],
  [['json', 'post-commit'], 'needs files'],
])('add --builtin %j is refused', async ([args, reason], { repo }) => {
  expect((await repo.hookline('add', '--builtin', ...args)).stderr).toContain(reason);
  expect(repo.read('.git/config')).not.toContain('builtin');
});

test.for([
  [{ builtin: 'jsno' }, "did you mean 'json'?"],
  [{ command: 'true' }, 'both a command and a builtin'],
])('doctor names %j, and the commit fails', async ([keys, reason], { repo }) => {
  await repo.hookline('install');
  await builtin(repo, 'json', keys);
  const { stdout } = await repo.hookline('doctor');
  expect(stdout).toContain(reason);
  expect(stdout).toContain('1 problem found');
  expect((await repo.commit()).exitCode).toBe(1);
});

import { listPending } from '@hookline/core';
import { test } from '@hookline/testing';
import { expect } from 'vitest';
import { append, findings } from './health.ts';

const hook = (section, event, ...lines) => [`[${section} "x"]`, `event = ${event}`, ...lines].join('\n');
const onCommit = (...lines) => hook('hookcmd', 'pre-commit', ...lines);
const CYCLE = `${onCommit('command = true', 'after = y')}\n[hook "y"]\nevent = pre-commit\ncommand = true\nafter = x`;

/** Whether a program is installed, and whether hookline is, is for other tests. */
const aboutConfig = async (repo) =>
  (await findings(repo)).filter(({ code }) => !/^(not-installed|command-not-found|approval-waiting)$/.test(code));

// biome-ignore format: a table reads best with one row a line
const MISTAKES = [
  [onCommit('command = true; false'), 'value-misread', '`command = "true; false"`'],
  [onCommit('command = true ; false'), 'value-misread', '`command = "true ; false"`'],
  [onCommit("command = grep -q '#todo' x"), 'value-misread', 'an unquoted #'],
  [onCommit('command = test $# = 0'), 'value-misread', 'an unquoted #'],
  [onCommit('command = sh -c "true && false"'), 'value-misread', 'double quotes'],
  [onCommit('command = true', 'types = #!bash'), 'value-misread', '`types = "#!bash"`'],
  [onCommit('command = eslint {staged_files}'), 'placeholder', '{staged_files}'],
  [hook('hook', 'commit-msg', 'command = commitlint --edit {1}'), 'placeholder', 'appended'],
  [onCommit('command = true', 'glob = *.js'), 'config-warning', "'files'"],
  [onCommit('command = true', 'files = \\\\.js$'), 'config-warning', 'regular expression'],
  [onCommit('command = true', 'files = *.js *.ts'), 'config-warning', 'line of its own'],
  [onCommit('command = true', 'files = ["*.js"]'), 'config-warning', 'take the brackets away'],
  [onCommit('command = true', 'files = .ts'), 'config-warning', 'put a * in front'],
  [hook('hookcmd', 'pre-commit, pre-push', 'command = true'), 'unknown-event', 'line of its own'],
  [onCommit('command = true', 'files = *.{js}'), 'config-warning', 'take the braces away'],
  [onCommit('command = tsc --noEmit', 'files = *.ts'), 'unwanted-arguments', 'set `passFiles = false` in'],
  [onCommit('command = true', 'split = true'), 'config-warning', '`split` has no effect'],
  [hook('hookcmd', 'post-commit', 'command = true', 'view = tree'), 'config-warning', '`view` has no effect'],
  [hook('hookcmd', 'pre-push', 'command = npm test'), 'unwanted-arguments', 'passArgs = false'],
];

test.for([
  ...MISTAKES,
  [hook('hook', 'post-merge', 'command = npm install'), 'unwanted-arguments', '"npm install #"'],
  [hook('hook', 'pre-commit', 'run = true'), 'unknown-key', 'hook.x.command'],
])('doctor names the mistake in %j', async ([config, code, words], { repo }) => {
  append(repo, config);
  const found = (await aboutConfig(repo)).find((one) => one.code === code);
  expect(`${found?.message}\n${found?.fix}`).toContain(words);
});

test.for([
  ...MISTAKES,
  [onCommit('run = true'), '', "'command'"],
  [onCommit('command = true', 'stage_fixed = true'), '', '`fix = <value>`'],
  [CYCLE, '', 'cycle'],
])('whoever approves %j is told', async ([config, , words], { repo }) => {
  repo.write('.hookline.gitconfig', `${config}\n`);
  const { warnings } = await listPending(repo.context);
  expect(warnings.map(({ message, hint }) => `${message}\n${hint}`).join('\n')).toContain(words);
});

test.for([
  onCommit('command = true ; a remark', 'files = *.{js,ts} # sources', 'types = "#!bash"'),
  onCommit('command = "true; false" # both'),
  onCommit('command = find . -exec true {} +', 'files = !dist'),
  hook('hook', 'pre-push', 'command = "npm test #"'),
  hook('hookcmd', 'pre-push', 'command = npm test', 'passArgs = false'),
  hook('hookcmd', 'pre-push', 'command = make', 'passArgs = true'),
  hook('hookcmd', 'pre-push', 'command = make', 'skip = true'),
])('doctor has nothing against %j', async (config, { repo }) => {
  append(repo, config);
  expect(await aboutConfig(repo)).toEqual([]);
});

test('doctor sees a cycle among hooks that still wait for approval', async ({ repo }) => {
  repo.write('.hookline.gitconfig', `${CYCLE}\n`);
  expect(await aboutConfig(repo)).toMatchObject([{ code: 'config-error', message: expect.stringContaining('cycle') }]);
});

test('a team file in a subfolder is named by doctor and by trust', async ({ repo }) => {
  repo.write('web/.hookline.gitconfig', onCommit('command = true'));
  expect(await aboutConfig(repo)).toMatchObject([
    { code: 'team-file-misplaced', fix: expect.stringContaining('dir = web') },
  ]);
  expect((await repo.at('web').hookline('trust')).stderr).toContain('nothing reads web/.hookline.gitconfig');
});

test('add and install --trust warn too', async ({ repo }) => {
  expect((await repo.hookline('add', 'eslint {staged_files}', 'pre-commit')).stderr).toContain('placeholder');
  repo.write('.hookline.gitconfig', onCommit('command = true; false\n'));
  expect((await repo.hookline('install', '--trust')).stderr).toContain('an unquoted ; starts a comment');
});

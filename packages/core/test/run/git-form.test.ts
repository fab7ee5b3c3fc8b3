import { appendFileSync } from 'node:fs';
import { bins, gitMinor, test } from '@hookline/testing';
import { describe, expect } from 'vitest';

const hook = (name, command = `echo ${name}`, more = '') =>
  `[hook "${name}"]\nevent = pre-commit\ncommand = ${command}\n${more}\n`;
const LIST = 'list --show-scope pre-commit';
const RUN = 'run pre-commit';
const ARGS = `"f() { printf '<%s>' \\"$@\\"; }; f"`;

// biome-ignore format: a table reads best with one row a line
const RULES = [
  { rule: 'scopes run from the widest, then the script', system: hook('s'), global: hook('g'), local: hook('l'), script: 'echo script', line: RUN, stderr: 's\ng\nl\nscript' },
  { rule: 'the script is listed without a scope', global: hook('g'), script: ':', line: LIST, stdout: 'global\tg\nhook from hookdir' },
  { rule: 'a repeated event moves the hook last', global: hook('a') + hook('b'), local: '[hook "a"]\nevent = pre-commit', line: LIST, stdout: 'global\tb\nlocal\ta' },
  { rule: 'the last hook fills the gap of a repeated one', global: hook('a') + hook('b') + hook('c'), local: '[hook "a"]\nevent = pre-commit', line: RUN, stderr: 'c\nb\na' },
  { rule: 'the last hook fills the gap of a cleared one', global: hook('a') + hook('b') + hook('c'), local: '[hook "a"]\nevent =', line: LIST, stdout: 'global\tc\nglobal\tb' },
  { rule: 'an empty event clears those before it', global: hook('a') + hook('b'), local: '[hook "a"]\nevent =', line: LIST, stdout: 'global\tb' },
  { rule: 'the last command wins', global: hook('a'), local: '[hook "a"]\ncommand = echo other', line: RUN, stderr: 'other' },
  { rule: 'names keep their case, dots and spaces', local: hook('A') + hook('a') + hook('v1.2 é') + hook('__proto__'), line: 'list pre-commit', stdout: 'A\na\nv1.2 é\n__proto__' },
  { rule: 'a disabled hook is listed as such', local: hook('a', 'false', 'enabled = off'), line: LIST, stdout: 'local\tdisabled\ta' },
  { rule: 'a disabled hook counts as found', local: hook('a', 'false', 'enabled = 0'), line: RUN, stderr: '' },
  { rule: 'a disabled event spares the script', local: `${hook('a')}[hook "pre-commit"]\nenabled = false`, script: 'echo script', line: RUN, stderr: 'script' },
  { rule: 'every hook runs, and the statuses are or-ed', local: hook('a', 'exit 2') + hook('b', 'exit 5') + hook('c'), line: RUN, status: 7, stderr: 'c' },
  { rule: 'a hook that a signal ends counts as 128 and more', local: hook('a', 'kill $$'), line: RUN, status: 143, stderr: /^error: / },
  { rule: 'a bare word that is no program counts as 1', local: hook('a', 'no-such-program'), line: RUN, status: 1, stderr: /^error: .*no-such-program/ },
  { rule: 'an event without a command is fatal on every event', local: '[hook "a"]\nevent = pre-push', line: LIST, status: 128, stderr: /^fatal: (?!.*\nhint:)/s },
  { rule: 'a hook may not be named after an event', local: hook('pre-push'), line: LIST, status: 128, stderr: /^fatal: / },
  { rule: 'an event with no hook fails to run', line: RUN, status: 1, stderr: /^error: .*$/ },
  { rule: 'an event with no hook fails to list', line: LIST, status: 1, stderr: /^warning: / },
  { rule: '--ignore-missing accepts that', line: `${RUN} --ignore-missing`, stderr: '' },
  { rule: 'an unknown event is refused', line: 'run precommit', status: 1, stderr: /^error: .*'precommit'/ },
  { rule: 'another tool may have its own events', local: '[hook "a"]\nevent = mine\ncommand = echo a', line: 'run --allow-unknown-hook-name mine', stderr: 'a' },
  { rule: 'arguments arrive as they are', local: hook('a', ARGS), line: `${RUN} -- -x * -x -- --help $HOME`, stderr: '<-x><*><-x><--><--help><$HOME>' },
  { rule: 'stdin is closed', local: hook('a', 'cat'), line: RUN, stderr: '' },
  { rule: 'every hook reads all of --to-stdin', local: hook('a', 'cat') + hook('b', 'cat'), line: `${RUN} --to-stdin in`, stderr: 'text\ntext' },
  { rule: 'a --to-stdin that is absent is fatal', local: hook('a'), line: `${RUN} --to-stdin=absent`, status: 128, stderr: /^fatal: .*absent/ },
  { rule: '-z ends lines with NUL', local: hook('a') + hook('b'), line: 'list -z -- pre-commit', stdout: 'a\0b\0' },
  { rule: '-j warns of a hook that is not marked parallel', local: hook('a', 'true'), line: `${RUN} -j2`, stderr: /^warning: / },
  { rule: 'the last of a repeated option wins', local: hook('a'), line: `${RUN} -j-2 --jobs=1`, stderr: 'a' },
  { rule: '--no- takes an option back', local: hook('a'), line: `${RUN} --to-stdin=absent --no-to-stdin`, stderr: 'a' },
  { rule: 'an abbreviation means what it does in Git', local: hook('a'), line: 'list --s pre-commit', stdout: 'local\ta' },
  { rule: 'a value may look like an option', local: hook('a'), line: `${RUN} --to-stdin --jobs`, status: 128, stderr: /^fatal: .*--jobs/ },
  { rule: '--end-of-options may come before the event', local: hook('a', ARGS), line: 'run --end-of-options pre-commit -- b', stderr: '<b>' },
  { rule: '-j below -1 is fatal', line: `${RUN} -j-2`, status: 128, stderr: /^fatal: / },
  ...['run', `${RUN} word`, 'run -- pre-commit', `${RUN} -jx`, `${RUN} -j`, `${RUN} --ignore-missing=1`, 'list pre-commit pre-push', `${LIST} --nope`].map((line) => ({ rule: `\`${line}\` is a usage error`, line, status: 129, stderr: /usage: / })),
];

// A Git that has the command itself shows that the table is right.
const commands = {
  hookline: [process.execPath, bins.hookline],
  ...(gitMinor >= 55 && { 'git hook': ['git', 'hook'] }),
};

describe.each(Object.keys(commands))('%s', (name) => {
  test.for(RULES)('$rule', async ({ line, script, status = 0, stdout = '', stderr = '', ...config }, { repo }) => {
    appendFileSync(repo.env.GIT_CONFIG_SYSTEM, config.system ?? '');
    appendFileSync(repo.path('../home/.gitconfig'), config.global ?? '');
    appendFileSync(repo.path('.git/config'), config.local ?? '');
    repo.write('in', 'text\n');
    if (script) repo.script('pre-commit', script);
    const [file, first] = commands[name];
    const result = await repo.run(file, [first, ...line.split(' ')], { input: 'not for the hooks' });
    expect(result).toMatchObject({ exitCode: status, stdout });
    if (typeof stderr === 'string') expect(result.stderr).toBe(stderr);
    else if (name === 'hookline') expect(result.stderr).toMatch(stderr);
  });
});

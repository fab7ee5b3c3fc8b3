import { bins, gitMinor, test } from '@hookline/testing';
import { install } from '@hookline/testing/install';
import { describe, expect } from 'vitest';

/** Ends the calls if hookline does not. */
const COUNTED = '[ "$N" != xxx ] || exit 1; export N="x$N"';

describe.for([{}, { timeout: '1m' }])('with %j', (extras) => {
  const hookcmd = (repo, command, keys = {}) => repo.hookcmd('a', { event: 'pre-commit', command, ...extras, ...keys });

  test.for([
    ['from the top', '.git/hooks/pre-commit', {}],
    ['from its `dir`', '../.git/hooks/pre-commit', { dir: 'web' }],
    ['through a wrapper', 'env sh -c ".git/hooks/pre-commit; true"', {}],
  ])('a hook that calls its own trampoline %s runs once, and so does the script', async ([, call, keys], { repo }) => {
    repo.write('web/file', '');
    repo.script('pre-commit', 'echo script');
    await hookcmd(repo, `${COUNTED}; echo hook; ${call}`, keys);
    await install(repo);
    expect(await repo.commit()).toMatchObject({ exitCode: 0, stderr: 'hook\nscript' });
    expect((await repo.hookline('run', 'pre-commit')).stderr).toBe('hook\nscript');
  });

  test('a hook that has taken over from the script reaches it through the trampoline', async ({ repo }) => {
    repo.script('pre-commit', 'echo script; exit 3');
    await repo.config({ 'hook.runHookDir': 'no' });
    await hookcmd(repo, `${COUNTED}; .git/hooks/pre-commit; echo "got $?"`);
    await install(repo);
    expect((await repo.commit()).stderr).toBe('script\ngot 3');
  });

  test.skipIf(gitMinor >= 54)("a hook in Git's form that calls its own trampoline runs once", async ({ repo }) => {
    repo.script('pre-commit', 'echo script');
    await repo.hook('plain', 'pre-commit', `${COUNTED}; echo plain; .git/hooks/pre-commit; true`);
    await hookcmd(repo, 'echo hook');
    await install(repo);
    expect((await repo.commit()).stderr).toBe('plain\nhook\nscript');
  });

  test('a script that runs every other file of the hooks directory comes to an end', async ({ repo }) => {
    repo.program('.git/hooks/pre-commit-lint', 'echo lint');
    repo.script(
      'pre-commit',
      `${COUNTED}; for f in "$(git rev-parse --git-path hooks)"/pre-commit*; do
         case $f in "$0" | *.sample) ;; *) "$f" || exit ;; esac
       done`,
    );
    await hookcmd(repo, 'echo hook');
    await install(repo);
    expect(await repo.commit()).toMatchObject({ exitCode: 0, stderr: 'hook\nlint' });
  });

  test('a hook that calls `hookline run` for its own event runs once, with a warning', async ({ repo }) => {
    await hookcmd(repo, `${COUNTED}; echo hook; '${bins.hookline}' run pre-commit`);
    await install(repo);
    const { exitCode, stderr } = await repo.commit();
    expect(exitCode).toBe(0);
    expect(stderr).toMatch(/^hook\nwarning: a pre-commit hook calls `hookline run pre-commit`.*\nhint: .*$/);
  });

  test.for([[[]], [['--global']]])(
    "a hook that calls another repository's trampoline gets its hooks (%j)",
    async ([flags], { repo, sandbox }) => {
      const other = await sandbox.init('other');
      await hookcmd(other, 'echo other');
      await hookcmd(repo, 'cd ../other && "$(git rev-parse --git-path hooks)/pre-commit"');
      for (const one of [repo, other]) await install(one, ...flags);
      expect((await repo.commit()).stderr).toBe('other');
    },
  );

  test.for(['script', 'hook'])(
    'a push that a %s makes inside a push has all its hooks',
    async (by, { repo, sandbox }) => {
      for (const name of ['a.git', 'b.git']) await sandbox.init(name, '--bare');
      const mirror = '[ "$1" = ../b.git ] || git push -q ../b.git main';
      await repo.commit();
      await repo.config({ 'core.hooksPath': '.githooks' });
      repo.program('.githooks/pre-push', `echo "script $1" >>log; ${by === 'script' ? mirror : ''}`);
      repo.program('scan', `echo "hook $1" >>log; ${by === 'hook' ? mirror : ''}`);
      await hookcmd(repo, './scan', { event: 'pre-push' });
      await install(repo);
      await repo.git('push', '-q', '../a.git', 'main');
      expect(repo.read('log').trim().split('\n').sort()).toEqual([
        'hook ../a.git',
        'hook ../b.git',
        'script ../a.git',
        'script ../b.git',
      ]);
    },
  );
});

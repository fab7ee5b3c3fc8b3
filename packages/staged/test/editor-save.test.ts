import { test } from '@hookline/testing';
import { commitAlone, FIX, fixWith, install, KILL, kept, show, stage, status, write } from '@hookline/testing/fixing';
import { expect } from 'vitest';

const LINT = `echo "$@" >>"$HOME/runs"; ${FIX}; ! grep oops "$@"`;
const runs = (repo) => repo.sandbox.home.read('runs');

/** `sh` that plays an editor, which saves this text to `a` during the hook's nth run. */
const saves = (text, run = 1) => `echo >>"$HOME/count"; test $(wc -l <"$HOME/count") != ${run} || printf '${text}' >a`;

test.for([
  ['alone', 'good\n-\n-\n'],
  ['beside an edit far from them', 'good\n-\n-\nmine\n'],
  ['with an edit on the same line', 'good, mine\n-\n-\n'],
])("a fixer's own unstaged changes from a failed commit, %s, are no editor's save", async ([, onDisk], { repo }) => {
  await fixWith(repo, LINT);
  await stage(repo, { a: 'bad\n-\n-\n', b: 'oops\n' });
  expect((await repo.commit()).exitCode).toBe(1);
  write(repo, { a: onDisk });
  await stage(repo, { b: 'fine\n' });
  expect((await repo.commit()).exitCode).toBe(0);
  expect(await show(repo, 'HEAD:a')).toBe('good\n-\n-\n');
  expect(repo.read('a')).toBe(onDisk);
  expect(runs(repo)).toBe('a b\na b\na\n');
  expect(kept(repo)).toEqual([]);
});

test('while the fixer still fails, its own error is all that is shown, once', async ({ repo }) => {
  await fixWith(repo, `${FIX}; ! grep -h oops "$@"`);
  await stage(repo, { a: 'bad\noops\n' });
  await repo.commit();
  const { stderr } = await repo.commit();
  expect(stderr.match(/oops/g)).toHaveLength(1);
  expect(stderr).not.toMatch(/editor|warning/);
  expect(repo.read('a')).toBe('good\noops\n');
});

const FORMAT = 'for f; do sed "s/[^;]$/&;/" <"$f" >"$TMPDIR/$$" && cat "$TMPDIR/$$" >"$f"; done';

test('after a linter has failed, it and a formatter fix the same lines in the next commit, on disk too', async ({
  repo,
}) => {
  await fixWith(repo, LINT, FORMAT);
  await stage(repo, { a: 'bad\n', b: 'oops\n' });
  expect((await repo.commit()).stderr).not.toContain('warning');
  expect((await repo.commit()).stderr).not.toContain('warning');
  await stage(repo, { b: 'fine\n' });
  expect(await repo.commit()).toMatchObject({ exitCode: 0, stderr: '' });
  expect(await show(repo, 'HEAD:a')).toBe('good;\n');
  expect(await status(repo)).toBe('');
});

test("if the linter's failure is ignored, the formatter's fix is committed", async ({ repo }) => {
  await fixWith(repo, LINT, FORMAT);
  await repo.config({ 'hookcmd.fix0.error': 'ignore' });
  await stage(repo, { a: 'bad oops\n' });
  await repo.commit();
  expect(await show(repo, 'HEAD:a')).toBe('bad oops;\n');
});

test('a fix that was left to the next commit is no cached pass', async ({ repo }) => {
  await fixWith(repo, LINT, FORMAT);
  await repo.config({ 'hookcmd.fix1.cache': true });
  await stage(repo, { a: 'bad oops\n' });
  await repo.commit();
  await repo.git('restore', 'a');
  await repo.commit([], { env: { HOOKLINE_SKIP: 'fix0' } });
  expect(await show(repo, 'HEAD:a')).toBe('bad oops;\n');
});

test('a fixer that stages its fixes, and refuses unstaged edits, gives the same bytes again', async ({ repo }) => {
  await fixWith(repo, `git diff --quiet || exit 1; ${FIX}; git add -- "$@"`);
  await stage(repo, { a: 'bad\n' });
  write(repo, { a: 'good\n' });
  expect((await repo.commit()).exitCode).toBe(0);
  expect(await show(repo, 'HEAD:a')).toBe('good\n');
});

test("a save that cannot be told from a fixer's whim is kept, also if the next fixer is in doubt too", async ({
  repo,
}) => {
  await fixWith(repo, `${saves('bad other\n')}; ${FIX}`, FORMAT);
  await stage(repo, { a: 'bad\n' });
  write(repo, { a: 'bad mine\n' });
  expect((await repo.commit()).stderr).toContain('an editor may have saved');
  expect(await show(repo, 'HEAD:a')).toBe('good;\n');
  expect(kept(repo)).toEqual(['good other\n']);
});

test('a fix that is apart from the edits runs once', async ({ repo }) => {
  await fixWith(repo, LINT);
  await stage(repo, { a: 'bad\n-\n' });
  write(repo, { a: 'bad\n-\nmine\n' });
  await repo.commit();
  expect(runs(repo)).toBe('a\n');
});

test.for([
  ['the same text', 'x\n-\nmine\n', 'x\n-\nmine\n'],
  ['an edit of layout alone', ' x\n-\n', ' x\n-\n'],
  ['more text on the edited line', 'x\n-\nmine\n', 'x\n-\nmine and much more than before\n'],
  ['one of two edits', 'top\nx\n-\nmine\n', 'x\n-\nmine\n'],
])('an editor that saves %s stops the commit, and keeps the disk', async ([, mine, saved], { repo }) => {
  await fixWith(repo, `${saves(saved)}; ${FIX}`);
  await stage(repo, { a: 'x\n-\n' });
  write(repo, { a: mine });
  expect((await repo.commit()).stderr).toContain('as if an editor had saved them');
  expect(await show(repo, ':a')).toBe('x\n-\n');
  expect(repo.read('a')).toBe(saved);
  expect((await repo.commit()).exitCode).toBe(0);
  expect(await status(repo)).toBe(' M a');
});

test.for([1, 2])('a save on the line of the fix is noticed in run %i', async (run, { repo }) => {
  await fixWith(repo, `${saves('bad mine more\n', run)}; ${FIX}`);
  await stage(repo, { a: 'bad\n' });
  write(repo, { a: 'bad mine\n' });
  expect((await repo.commit()).exitCode).toBe(1);
  expect(await show(repo, ':a')).toBe('bad\n');
  expect(repo.read('a')).toBe('good mine more\n');
  expect(kept(repo)).toEqual(['bad mine\n']);
});

test('a save under a hook that only reads is noticed too', async ({ repo, sandbox }) => {
  await repo.hookcmd('lint', {
    event: 'pre-commit',
    command: sandbox.home.program('lint', saves('mine\n')),
    files: 'a',
  });
  await install(repo);
  await stage(repo, { a: 'staged\n' });
  write(repo, { a: 'mine\n' });
  expect((await repo.commit()).stderr).toContain('as if an editor had saved them');
});

test('a save while a later hook works on other files stays on disk', async ({ repo, sandbox }) => {
  await repo.hookcmd('first', { event: 'pre-commit', command: 'true', files: 'a' });
  await repo.hookcmd('later', {
    event: 'pre-commit',
    command: sandbox.home.program('later', saves('mine more\n')),
    files: 'b',
  });
  await install(repo);
  await stage(repo, { a: 'staged\n', b: '' });
  write(repo, { a: 'mine\n' });
  expect((await repo.commit()).exitCode).toBe(0);
  expect(repo.read('a')).toBe('mine more\n');
});

test('a fixer that never gives the same bytes twice is not taken for an editor', async ({ repo }) => {
  await fixWith(repo, 'echo "stamp $$" >a');
  await stage(repo, { a: 'stamp\n' });
  write(repo, { a: 'stamp\nmine\n' });
  expect((await repo.commit()).exitCode).toBe(0);
  expect(await show(repo, 'HEAD:a')).toMatch(/^stamp \d+\n$/);
  expect(repo.read('a')).toBe('stamp\nmine\n');
});

test('a save survives a kill during the second run', async ({ repo }) => {
  await fixWith(repo, `${saves('newest\n')}; test $(wc -l <"$HOME/count") = 1 || { ${KILL}; }`);
  await stage(repo, { a: 'staged\n' });
  write(repo, { a: 'mine\n' });
  await commitAlone(repo);
  const [, place] = /see '(.*)'/.exec((await repo.hookline('restore')).stderr);
  expect(repo.read(place)).toBe('newest\n');
  expect(repo.read('a')).toBe('mine\n');
});

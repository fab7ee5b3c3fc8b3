import { test } from '@hookline/testing';
import { FIX, install, show, stage, status, write } from '@hookline/testing/fixing';
import { awaitFile } from '@hookline/testing/processes';
import fc from 'fast-check';
import { expect } from 'vitest';

test('fixers of different files overlap, and both fixes are committed', async ({ repo, sandbox }) => {
  for (const [own, other] of ['ab', 'ba']) {
    const command = sandbox.home.program(own, `touch ../${own}; ${awaitFile(`../${other}`)}; ${FIX}`);
    await repo.hookcmd(own, { event: 'pre-commit', command, files: own, fix: true, parallel: true });
  }
  await install(repo);
  await stage(repo, { a: 'bad\n-\n', b: 'bad\n' });
  write(repo, { a: 'bad\n-\nmine\n' });
  expect((await repo.commit()).exitCode).toBe(0);
  expect(await show(repo, 'HEAD:a')).toBe('good\n-\n');
  expect(await show(repo, 'HEAD:b')).toBe('good\n');
  expect(repo.read('a')).toBe('good\n-\nmine\n');
});

const NAMES = ['a.js', 'b.js', 'c.css', 'd/e.js', 'd/f.md'];
const hook = fc.record({
  files: fc.constantFrom('*.js', '*.css', '*.md', 'd', 'a.js', '*'),
  fix: fc.constantFrom(true, true, false),
  split: fc.boolean(),
  view: fc.constantFrom('files', 'files', 'files', 'tree'),
  delay: fc.constantFrom(0, 0.05, 0.15),
});
const scenario = fc.record({ hooks: fc.array(hook, { minLength: 3, maxLength: 5 }), partly: fc.subarray(NAMES) });

/** Each hook reads a file, waits, and then writes, so an overlap in a file would lose a change or show in the log. */
const BODY = `name=$1 delay=$2 fixes=$3; shift 3
for f; do
  before=$(cat "$f"); sleep "$delay"; echo "$name" "$f" $before $(cat "$f") >>"$LOG"
  if $fixes; then echo "$before" | sed "1s/$/ $name/" >"$f"; fi
done`;

test('any parallel schedule gives the commit and the work tree of the serial one', async ({ sandbox }) => {
  const program = sandbox.home.program('hook', BODY);
  let runs = 0;
  const outcome = async ({ hooks, partly }, parallel) => {
    const repo = await sandbox.init(`repo${runs++}`);
    const sections = hooks.map(
      ({ files, fix, split, view, delay }, at) =>
        `[hookcmd "h${at}"]\nevent = pre-commit\ncommand = ${program} h${at} ${delay} ${fix}\nfiles = ${files}\nfix = ${fix}\nview = ${view}\nparallel = ${parallel}\nsplit = ${parallel && split}\n`,
    );
    repo.write('.git/config', repo.read('.git/config') + sections.join(''));
    await install(repo);
    await stage(repo, Object.fromEntries(NAMES.map((name) => [name, 'top\n-\n'])));
    write(repo, Object.fromEntries(partly.map((name) => [name, 'top\n-\nmine\n'])));
    expect(await repo.commit([], { env: { LOG: repo.path('.git/log') } })).toMatchObject({ exitCode: 0, stderr: '' });
    const tree = (await repo.git('rev-parse', 'HEAD^{tree}')).stdout;
    return [tree, await status(repo), NAMES.map((name) => repo.read(name)), repo.read('.git/log').split('\n').sort()];
  };
  const agree = async (generated) => {
    expect(await outcome(generated, true)).toEqual(await outcome(generated, false));
  };
  await fc.assert(fc.asyncProperty(scenario, agree), { seed: 13, numRuns: 6, endOnFailure: true });
});

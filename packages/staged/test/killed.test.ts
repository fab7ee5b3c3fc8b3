import { rmSync } from 'node:fs';
import { bins, test } from '@hookline/testing';
import { atEachStep } from '@hookline/testing/at-each-step';
import { commitAlone, FIX, fixWith, KILL, kept, seed, show, stage, write } from '@hookline/testing/fixing';
import fc from 'fast-check';
import { expect } from 'vitest';

/** HOOKLINE_TEST_SEEDS=1,2,3 tries other edits. */
const SEEDS = (process.env.HOOKLINE_TEST_SEEDS ?? '1').split(',').map(Number);

const line = fc.record({
  staged: fc.constantFrom('bad', 'fine'),
  edit: fc.constantFrom('keep', 'keep', 'insert', 'change', 'delete'),
});

/** A staged and an unstaged version of a file. Unless they may `overlap`, no edit is next to a line with a fix. */
function generate(seed, overlap) {
  const [lines] = fc.sample(fc.array(line, { minLength: 8, maxLength: 12 }), { seed, numRuns: 1 });
  const versions = [{ staged: 'bad', edit: overlap ? 'change' : 'insert' }, ...lines].map(({ staged, edit }, at) => {
    const [old, mine] = [`${staged} ${at}\n`, `mine ${at} é\n`];
    const edits = { keep: old, insert: old + mine, change: mine, delete: '' };
    if (overlap) return [old, edits[edit]];
    // Git merges only changes that have a line between them.
    const gap = `gap ${at}\n`;
    return [`${old}${gap}end ${at}\n`, `${staged === 'bad' ? old + gap + mine : edits[edit] + gap}end ${at}\n`];
  });
  return { staged: versions.map(([old]) => old).join(''), unstaged: versions.map(([, mine]) => mine).join('') };
}

const withoutFixes = (text) => text.replaceAll('good', 'bad');

test.for(
  SEEDS.flatMap((seed) => [
    [seed, []],
    [seed, ['-a']],
  ]),
)(
  'killed at each step in turn, seed %i and `git commit` %j lose no unstaged byte',
  async ([number, args], { repo, sandbox }) => {
    const files = { apart: generate(number, false), 'd/overlapping': generate(number + 1000, true) };
    const version = (which) => Object.fromEntries(Object.entries(files).map(([name, file]) => [name, file[which]]));
    await seed(repo, { first: '' });
    await fixWith(repo, FIX);
    await stage(repo, { ...version('staged'), deleted: 'fine\n' });
    write(repo, version('unstaged'));
    rmSync(repo.path('deleted'));
    await atEachStep(repo, sandbox, async (env, at) => {
      const run = await commitAlone(repo, args, env);
      const { stderr } = await repo.hookline('restore');
      expect(withoutFixes(repo.read('apart')), at).toBe(files.apart.unstaged);
      const places = [repo.read('d/overlapping'), ...(stderr.includes('hookline-kept') ? kept(repo) : [])];
      expect(places.map(withoutFixes), at).toContain(files['d/overlapping'].unstaged);
      expect(repo.exists('deleted'), at).toBe(false);
      expect(repo.exists('.git/hookline-backup'), at).toBe(false);
      if (args.length === 0) expect(withoutFixes(await show(repo, ':apart')), at).toBe(files.apart.staged);
      return run;
    });
  },
);

test('a restore that is killed at each step in turn can be repeated, and doubles nothing', async ({
  repo,
  sandbox,
}) => {
  await fixWith(repo, `${FIX}; ${KILL}`);
  await stage(repo, { merged: 'bad\n-\n', plain: 'fine\n' });
  write(repo, { merged: 'bad\n-\nmine\n', plain: 'mine\n' });
  await commitAlone(repo);
  await atEachStep(repo, sandbox, async (env, at) => {
    const run = await repo.run(process.execPath, [bins.hookline, 'restore'], { detached: true, env });
    await repo.hookline('restore');
    expect(repo.read('merged'), at).toBe('good\n-\nmine\n');
    expect(repo.read('plain'), at).toBe('mine\n');
    expect(kept(repo), at).toEqual([]);
    return run;
  });
});

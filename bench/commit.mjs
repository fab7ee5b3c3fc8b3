// A contestant that commits through one tool, and proves after each commit that the hooks did their work.
import assert from 'node:assert/strict';
import { openSite } from './site.mjs';

const numbers = (count) => Array.from({ length: count }, (_, index) => index + 1);

/** Hooks that do nothing but log their names. */
export const trivialHooks = (count, prefix = 'hook') =>
  numbers(count).map((number) => ({ name: `hook-${number}`, command: `mark ${prefix}-${number}` }));

export const FILES_HOOK = { name: 'lint', command: 'mark-files', files: '*.txt' };
export const FIX_HOOK = { name: 'format', command: 'fix-files', files: '*.txt', fix: true };

const textOf = (first, last) => `${first}\n${'unchanged\n'.repeat(10)}${last}\n`;

function checkFix(site, files, round) {
  assert.equal(
    site.git('show', `HEAD:${files[0]}`),
    textOf(`right in round ${round}`, 'end'),
    'the fix was not committed alone',
  );
  assert.equal(
    site.read(files[0]),
    textOf(`right in round ${round}`, `unstaged ${round}`),
    'the unstaged part was not kept',
  );
  assert.equal(site.git('status', '--porcelain'), ` M ${files[0]}\n`, 'a fix was left unstaged');
  const blobs = site.git('ls-tree', '-r', 'HEAD', 'src').match(/\b[0-9a-f]{40,}\b/g);
  assert.equal(new Set(blobs).size, 1, 'not every file was fixed');
}

/** `hooks` is a list, or a function of the round for config that changes before every commit. */
export function committing(root, tool, { hooks, fileCount = 1 }) {
  const site = openSite(root, tool);
  const hooksIn = typeof hooks === 'function' ? hooks : () => hooks;
  const fixes = hooksIn(0).some(({ fix }) => fix);
  const files = numbers(fileCount).map((number) => `src/${Math.floor(number / 100)}/file-${number}.txt`);
  const stage = (text) => {
    for (const file of files) site.write(file, text);
    site.git('add', '.');
  };

  tool.configure(site, hooksIn(0));
  stage(textOf('start', 'end'));
  site.git('commit', '-q', '--no-verify', '-m', 'Start');
  tool.install(site);

  return {
    name: tool.name,
    manager: tool.manager,
    site,
    command: ['git', 'commit', '-q', '-m', 'A commit'],
    prepare(round) {
      if (hooksIn === hooks) tool.configure(site, hooksIn(round));
      const first = `${fixes ? 'wrong' : 'right'} in round ${round}`;
      stage(textOf(first, 'end'));
      if (fixes) site.write(files[0], textOf(first, `unstaged ${round}`));
    },
    verify(round) {
      const due = tool.runsHooks === false ? [] : hooksIn(round);
      const expected = due.flatMap((hook) => (hook.files ? files : hook.command.split(' ')[1]));
      const logged = site.takeLog();
      assert.ok(
        logged.sort().join() === expected.sort().join(),
        `its hooks logged ${logged.length} lines, which are not the ${expected.length} that were due`,
      );
      assert.equal(site.git('rev-list', '--count', 'HEAD'), `${round + 1}\n`, 'it made no commit');
      if (fixes && due.length > 0) checkFix(site, files, round);
    },
  };
}

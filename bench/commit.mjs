// A contestant that commits through one tool, and proves after each commit that the hooks did their work.
import assert from 'node:assert/strict';
import { COMMIT, createRepo } from './repo.mjs';

const numbers = (count) => Array.from({ length: count }, (_, index) => index + 1);

/** Hooks that do nothing but log their names. */
export const trivialHooks = (count, prefix = 'hook') =>
  numbers(count).map((number) => ({ name: `hook-${number}`, command: `mark ${prefix}-${number}` }));

export const FILES_HOOK = { name: 'lint', command: 'mark-files', files: '*.txt' };
export const FIX_HOOK = { name: 'format', command: 'fix-files', files: '*.txt', fix: true };

const textOf = (first, last) => `${first}\n${'unchanged\n'.repeat(10)}${last}\n`;

/** Hooks that each take a second to fix files of their own. */
export const SLOW_FIXERS = ['txt', 'css', 'md'].map((extension) => ({
  name: `format-${extension}`,
  command: 'fix-slowly',
  files: `*.${extension}`,
  fix: true,
  parallel: true,
}));

/** Names for `count` files of each kind that the hooks ask for, a hundred to a folder. */
export function filesFor(hooks, count) {
  const extensions = [...new Set(hooks.map(({ files = '*.txt' }) => files.slice(1)))];
  return extensions.flatMap((extension) =>
    numbers(count).map((number) => `src/${Math.floor(number / 100)}/file-${number}${extension}`),
  );
}

/** The lines that the hooks log in one run on these files. */
export const expectedLines = (hooks, files) =>
  hooks.flatMap((hook) =>
    hook.files ? files.filter((file) => file.endsWith(hook.files.slice(1))) : hook.command.split(' ')[1],
  );

function checkFix(repo, files, round, partlyStaged) {
  assert.equal(
    repo.git('show', `HEAD:${files[0]}`),
    textOf(`right in round ${round}`, 'end'),
    'the fix was not committed alone',
  );
  if (partlyStaged) {
    const both = textOf(`right in round ${round}`, `unstaged ${round}`);
    assert.equal(repo.read(files[0]), both, 'the unstaged part was not kept');
  }
  assert.equal(repo.git('status', '--porcelain'), partlyStaged ? ` M ${files[0]}\n` : '', 'a fix was left unstaged');
  const blobs = repo.git('ls-tree', '-r', 'HEAD', 'src').match(/\b[0-9a-f]{40,}\b/g);
  assert.equal(new Set(blobs).size, 1, 'not every file was fixed');
}

/** `hooks` is a list, or a function of the round for config that changes before every commit. */
export function commitWith(root, tool, { hooks, fileCount = 1, partlyStaged = false }) {
  const repo = createRepo(root, tool);
  const hooksIn = typeof hooks === 'function' ? hooks : () => hooks;
  const fixes = hooksIn(0).some(({ fix }) => fix);
  const files = filesFor(hooksIn(0), fileCount);
  const stage = (text) => {
    for (const file of files) repo.write(file, text);
    repo.git('add', '.');
  };

  tool.configure(repo, hooksIn(0));
  stage(textOf('start', 'end'));
  repo.git('commit', '-q', '--no-verify', '-m', 'Start');
  tool.install(repo);

  return {
    ...tool,
    repo,
    command: COMMIT,
    prepare(round) {
      if (hooksIn === hooks) tool.configure(repo, hooksIn(round));
      const first = `${fixes ? 'wrong' : 'right'} in round ${round}`;
      stage(textOf(first, 'end'));
      if (partlyStaged) repo.write(files[0], textOf(first, `unstaged ${round}`));
    },
    verify(round) {
      const due = tool.runsHooks === false ? [] : hooksIn(round);
      repo.expectLog(expectedLines(due, files));
      assert.equal(repo.git('rev-list', '--count', 'HEAD'), `${round + 1}\n`, 'it made no commit');
      if (fixes && due.length > 0) checkFix(repo, files, round, partlyStaged);
    },
  };
}

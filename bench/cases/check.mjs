// Running the hooks on every file, as CI does.
import { expectedLines, FILES_HOOK, filesFor } from '../commit.mjs';
import { TO_FASTEST_MANAGER, to } from '../ratios.mjs';
import { createRepo } from '../repo.mjs';
import { baseline, hookline } from '../tools/config.mjs';
import { lefthook, prek } from '../tools/managers.mjs';
import { PROGRAMS } from '../tools/programs.mjs';

function checkWith(root, tool, hook, command, size) {
  const files = filesFor([hook], size);
  const repo = createRepo(root, tool);
  for (const file of files) repo.write(file, `${file}\n`);
  tool.configure(repo, [hook]);
  repo.commitAll();
  return {
    ...tool,
    repo,
    command,

    verify() {
      repo.expectLog(expectedLines([hook], files));
      repo.expectClean();
    },
  };
}

/** The peers need no `fix`, since nothing is to be staged. prek always fails on a change, and lefthook on request. */
function contestantsFor(root, size, fix) {
  const lefthookFlags = ['--all-files', ...(fix ? ['--fail-on-changes'] : [])];
  return [
    ...[hookline, baseline]
      .filter(Boolean)
      .map((tool) => checkWith(root, tool, { ...FILES_HOOK, fix }, ['hookline', 'check', '--all'], size)),
    checkWith(root, lefthook, FILES_HOOK, [PROGRAMS.lefthook, 'run', 'pre-commit', ...lefthookFlags], size),
    checkWith(root, prek, FILES_HOOK, [PROGRAMS.prek, 'run', '--all-files'], size),
  ];
}

const checkAll = (title, fix) => ({
  title,
  rounds: 20,
  ratios: [TO_FASTEST_MANAGER, to(lefthook)],
  contestants: (root) => contestantsFor(root, 3000, fix),
});

export const check = checkAll('A check of all 3,000 files by one trivial hook', false);
export const checkFix = checkAll('A check of all 3,000 files by one trivial fixer that finds nothing to change', true);

export const manyChecked = {
  title: 'A check of many files by one trivial hook',
  rounds: 5,
  sizes: [5000, 50_000],
  contestants: (root, size) => contestantsFor(root, size, false),
};

// The cases that time one `git commit`.
import { commitWith, FILES_HOOK, FIX_HOOK, SLOW_FIXERS, trivialHooks } from '../commit.mjs';
import { TO_FASTEST_MANAGER, to } from '../ratios.mjs';
import * as config from '../tools/config.mjs';
import { husky, lefthook, lintStaged, MANAGERS, prek } from '../tools/managers.mjs';

const { baseline, hookline, lean, newGit, noHooks, onNewGit, timeLimited } = config;

const FILE_TOOLS = [noHooks, hookline, baseline, lean, lefthook, prek, lintStaged];

const through = (tools, work) => (root, size) =>
  tools.filter(Boolean).map((tool) => commitWith(root, tool, work(size)));

export const plain = {
  title: 'Three trivial hooks',
  rounds: 40,
  ratios: [TO_FASTEST_MANAGER, ...(newGit ? [to(newGit)] : [])],
  contestants: through([noHooks, newGit, hookline, baseline, lean, onNewGit, ...MANAGERS], () => ({
    hooks: trivialHooks(3),
  })),
};

const withFiles = (title, hook) => ({
  title,
  rounds: 30,
  ratios: [TO_FASTEST_MANAGER, to(lefthook)],
  contestants: through(FILE_TOOLS, () => ({ hooks: [hook], fileCount: 3 })),
});

export const files = withFiles('One hook that is given three fully staged files', FILES_HOOK);
export const fixStaged = withFiles('One hook that fixes three fully staged files', FIX_HOOK);

export const fix = {
  title: 'One hook that fixes a partly staged file',
  rounds: 20,
  ratios: [to(lintStaged), to(lefthook)],
  contestants: through(FILE_TOOLS, () => ({ hooks: [FIX_HOOK], partlyStaged: true })),
};

export const slowFixers = {
  title: 'Three parallel fixers of different files, each of which waits for a second',
  rounds: 7,
  ratios: [TO_FASTEST_MANAGER],
  contestants: through([hookline, baseline, lefthook, prek, lintStaged], () => ({ hooks: SLOW_FIXERS })),
};

export const team = {
  title: 'Three trivial hooks in the team file',
  rounds: 30,
  ratios: [TO_FASTEST_MANAGER, to(hookline)],
  contestants: through([hookline, config.team, ...MANAGERS], () => ({ hooks: trivialHooks(3) })),
};

export const change = {
  title: 'The first commit after a config change, three trivial hooks',
  rounds: 20,
  ratios: [TO_FASTEST_MANAGER],
  contestants: through([hookline, baseline, lean, lefthook, prek, husky], () => ({
    hooks: (round) => trivialHooks(3, `round-${round}`),
  })),
};

export const manyHooks = {
  title: 'Many trivial hooks',
  rounds: 7,
  sizes: [30, 300],
  contestants: through([newGit, hookline, baseline, timeLimited, lefthook, prek, husky], (size) => ({
    hooks: trivialHooks(size),
  })),
};

export const manyFiles = {
  title: 'One hook that is given many staged files',
  rounds: 5,
  sizes: [1000, 10_000],
  contestants: through([noHooks, hookline, baseline, lefthook, prek, lintStaged], (fileCount) => ({
    hooks: [FILES_HOOK],
    fileCount,
  })),
};

export const manyFixes = {
  title: 'One hook that fixes many staged files, one of them partly staged',
  rounds: 3,
  sizes: [1000, 10_000],
  contestants: through([noHooks, hookline, baseline, lefthook, lintStaged], (fileCount) => ({
    hooks: [FIX_HOOK],
    fileCount,
    partlyStaged: true,
  })),
};

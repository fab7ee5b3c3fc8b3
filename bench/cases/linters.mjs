// The cases with real linters.
import assert from 'node:assert/strict';
import {
  ESLINT,
  editsOf,
  expectCommitted,
  LINTER_LINES,
  linesOf,
  openProject,
  PRETTIER,
  proveThatMistakesStop,
  stage,
  stageUnformatted,
  TSC,
} from '../project.mjs';
import { TO_FASTEST_MANAGER, to } from '../ratios.mjs';
import { COMMIT } from '../repo.mjs';
import { baseline, hookline, uncached } from '../tools/config.mjs';
import { huskyWithLintStaged, lefthook, prek } from '../tools/managers.mjs';

const PEERS = [lefthook, prek, huskyWithLintStaged];

const HOOKS = [
  { name: 'prettier', command: PRETTIER, files: '*.ts', fix: true, cache: true },
  { name: 'eslint', command: ESLINT, files: '*.ts', parallel: true, cache: true },
  {
    name: 'tsc',
    command: TSC,
    events: ['pre-commit', 'pre-push'],
    files: '*.ts',
    passFiles: false,
    passArgs: false,
    view: 'tree',
    parallel: true,
    cache: true,
  },
  { name: 'message', command: 'check-message', events: ['commit-msg'] },
];

/** A case in which `stepsFor(repo, tool)` gives the command, and what comes before and after it. */
const withLinters = (title, stepsFor) => ({
  title,
  rounds: 10,
  ratios: [TO_FASTEST_MANAGER, to(lefthook)],
  contestants: (root) =>
    [hookline, baseline, uncached, ...PEERS].filter(Boolean).map((tool) => {
      const repo = openProject(root, tool, HOOKS);
      return { ...tool, repo, ...stepsFor(repo, tool) };
    }),
});

export const linters = withLinters('Prettier, then ESLint beside tsc, on 5 of 60 files', (repo, tool) => {
  proveThatMistakesStop(repo, tool.name);
  return {
    command: COMMIT,
    prepare: (round) => stageUnformatted(repo, round),
    verify(round) {
      repo.expectLog([...LINTER_LINES, 'message']);
      expectCommitted(repo, round, editsOf(round));
    },
  };
});

export const again = withLinters('The commit with linters again, after its message was refused', (repo, tool) => ({
  command: COMMIT,
  prepare(round) {
    stageUnformatted(repo, round);
    assert.throws(() => repo.git('commit', '-q', '-m', 'wip'), /the message says nothing/);
    repo.expectLog([...LINTER_LINES, 'message']);
  },
  verify(round) {
    if (tool.caches) repo.expectLog(['message'], LINTER_LINES);
    else repo.expectLog([...LINTER_LINES, 'message']);
    expectCommitted(repo, round, editsOf(round));
  },
}));

export const push = withLinters('The push of the commit with linters, with tsc on both events', (repo, tool) => ({
  command: ['git', 'push', '-q'],
  prepare(round) {
    stageUnformatted(repo, round);
    repo.run(COMMIT);
    repo.expectLog([...LINTER_LINES, 'message']);
  },
  verify(round) {
    if (tool.caches) repo.expectLog([], ['tsc']);
    else repo.expectLog(['tsc']);
    expectCommitted(repo, round, editsOf(round));
    assert.equal(
      repo.git('-C', '../remote.git', 'rev-parse', 'main'),
      repo.git('rev-parse', 'HEAD'),
      'it did not push',
    );
  },
}));

/** Each fixer's hook, the file that it fixes, and that file's text before and after. */
const FIXERS = [
  ['eslint', `${ESLINT} --fix`, 'ts', 'let n = #;\nexport { n };\n', 'const n = #;\nexport { n };\n'],
  ['prettier', 'prettier --write', 'css', 'a{order:#}', 'a {\n  order: #;\n}\n'],
  ['prettier', 'prettier --write', 'md', '*   Round #', '- Round #\n'],
].map(([linter, command, extension, before, after]) => ({
  hook: { name: `fix-${extension}`, command, files: `*.${extension}`, fix: true, parallel: true },
  file: `src/sample.${extension}`,
  linter,
  before,
  after,
}));

function fixWith(root, tool) {
  const repo = openProject(
    root,
    tool,
    FIXERS.map(({ hook }) => hook),
  );
  const texts = (state, round) => Object.fromEntries(FIXERS.map((one) => [one.file, one[state].replace('#', round)]));
  return {
    ...tool,
    repo,
    command: COMMIT,
    prepare: (round) => stage(repo, texts('before', round)),
    verify(round) {
      repo.expectLog(FIXERS.flatMap(({ linter, file }) => linesOf(linter, [file])));
      expectCommitted(repo, round, texts('after', round));
    },
  };
}

export const fixers = {
  title: 'Three parallel fixers of different files: ESLint, and Prettier twice',
  rounds: 10,
  ratios: [TO_FASTEST_MANAGER],
  contestants: (root) => [hookline, baseline, ...PEERS].filter(Boolean).map((tool) => fixWith(root, tool)),
};

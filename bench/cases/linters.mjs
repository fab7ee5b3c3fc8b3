// The cases with real linters.
import assert from 'node:assert/strict';
import { ESLINT, expectCommitted, MODULES, moduleText, openProject, PRETTIER, stage, TSC } from '../project.mjs';
import { TO_FASTEST_MANAGER, to } from '../ratios.mjs';
import { hookline, uncached } from '../tools/config.mjs';
import { huskyWithLintStaged, lefthook, prek } from '../tools/managers.mjs';

const PEERS = [lefthook, prek, huskyWithLintStaged];
const COMMIT = ['git', 'commit', '-q', '-m', 'A commit'];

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

const EDITED = MODULES.filter((_, index) => index % 12 === 0);
const linesOf = (linter, files) => [linter, ...files.map((file) => `${linter} ${file}`)];
const LINTER_LINES = [...linesOf('prettier', EDITED), ...linesOf('eslint', EDITED), 'tsc'];

const editsOf = (round, spoil = (text) => text) =>
  Object.fromEntries(EDITED.map((file) => [file, spoil(moduleText(file, round))]));
const stageUnformatted = (site, round) =>
  stage(
    site,
    editsOf(round, (text) => text.replaceAll(' = ', '=')),
  );

/** Lines that only ESLint and only tsc object to, each with the objection. */
const MISTAKES = [
  ['debugger;\n', /no-debugger/],
  ['export const count: number = "one";\n', /TS2322/],
];

function proveThatMistakesStop(site, name) {
  for (const [line, objection] of MISTAKES) {
    stage(site, { [EDITED[0]]: moduleText(EDITED[0], 0) + line });
    assert.throws(() => site.run(COMMIT), objection, `${name} did not refuse a commit with ${line.trim()}`);
  }
  site.git('reset', '-q', '--hard');
  site.takeLog();
}

/** A case in which `turnOf(site, tool)` gives the command, and what comes before and after it. */
const withLinters = (title, turnOf) => ({
  title,
  rounds: 10,
  ratios: [TO_FASTEST_MANAGER, to(lefthook)],
  contestants: (root) =>
    [hookline, uncached, ...PEERS].map((tool) => {
      const site = openProject(root, tool, HOOKS);
      return { name: tool.name, manager: tool.manager, site, ...turnOf(site, tool) };
    }),
});

export const linters = withLinters('Prettier, then ESLint beside tsc, on 5 of 60 files', (site, tool) => {
  proveThatMistakesStop(site, tool.name);
  return {
    command: COMMIT,
    prepare: (round) => stageUnformatted(site, round),
    verify(round) {
      site.expectLog([...LINTER_LINES, 'message']);
      expectCommitted(site, round, editsOf(round));
    },
  };
});

export const again = withLinters('The commit with linters again, after its message was refused', (site, tool) => ({
  command: COMMIT,
  prepare(round) {
    stageUnformatted(site, round);
    assert.throws(() => site.git('commit', '-q', '-m', 'wip'), /the message says nothing/);
    site.expectLog([...LINTER_LINES, 'message']);
  },
  verify(round) {
    if (tool.caches) site.expectLog(['message'], LINTER_LINES);
    else site.expectLog([...LINTER_LINES, 'message']);
    expectCommitted(site, round, editsOf(round));
  },
}));

export const push = withLinters('The push of the commit with linters, with tsc on both events', (site, tool) => ({
  command: ['git', 'push', '-q'],
  prepare(round) {
    stageUnformatted(site, round);
    site.run(COMMIT);
    site.expectLog([...LINTER_LINES, 'message']);
  },
  verify(round) {
    if (tool.caches) site.expectLog([], ['tsc']);
    else site.expectLog(['tsc']);
    expectCommitted(site, round, editsOf(round));
    assert.equal(
      site.git('-C', '../remote.git', 'rev-parse', 'main'),
      site.git('rev-parse', 'HEAD'),
      'it did not push',
    );
  },
}));

/** Each fixer's hook, the file that it fixes, and that file's text before and after. */
const FIXERS = [
  ['eslint', `${ESLINT} --fix`, 'ts', 'let n = #;\nexport { n };\n', 'const n = #;\nexport { n };\n'],
  ['prettier', 'logged prettier --write', 'css', 'a{order:#}', 'a {\n  order: #;\n}\n'],
  ['prettier', 'logged prettier --write', 'md', '*   Round #', '- Round #\n'],
].map(([linter, command, extension, before, after]) => ({
  hook: { name: `fix-${extension}`, command, files: `*.${extension}`, fix: true, parallel: true },
  file: `src/sample.${extension}`,
  linter,
  before,
  after,
}));

function fixing(root, tool) {
  const site = openProject(
    root,
    tool,
    FIXERS.map(({ hook }) => hook),
  );
  const texts = (state, round) => Object.fromEntries(FIXERS.map((one) => [one.file, one[state].replace('#', round)]));
  return {
    name: tool.name,
    manager: tool.manager,
    site,
    command: COMMIT,
    prepare: (round) => stage(site, texts('before', round)),
    verify(round) {
      site.expectLog(FIXERS.flatMap(({ linter, file }) => linesOf(linter, [file])));
      expectCommitted(site, round, texts('after', round));
    },
  };
}

export const fixers = {
  title: 'Three parallel fixers of different files: ESLint, and Prettier twice',
  rounds: 10,
  ratios: [TO_FASTEST_MANAGER],
  contestants: (root) => [hookline, ...PEERS].map((tool) => fixing(root, tool)),
};

// The hooks that `hookline init` writes for ESLint, Prettier and tsc, and lefthook with the same commands.
import {
  EDITED,
  editsOf,
  expectCommitted,
  LINTER_LINES,
  openProject,
  proveThatMistakesStop,
  stage,
  stageUnformatted,
} from '../project.mjs';
import { to } from '../ratios.mjs';
import { COMMIT } from '../repo.mjs';
import { baseline, hookline } from '../tools/config.mjs';
import { lefthook, parallelLefthook } from '../tools/managers.mjs';

const withInit = (tool) => ({
  ...tool,
  configure: (repo) => repo.run(['hookline', 'init']),
  install: (repo) => repo.run(['hookline', 'install', '--trust']),
});

function hooksOf(repo) {
  const commandOf = (name) => repo.git('config', '-f', '.hookline.gitconfig', `hookcmd.${name}.command`).trim();
  return [
    { name: 'eslint', command: commandOf('eslint'), files: '*.ts', fix: true },
    { name: 'prettier', command: commandOf('prettier'), files: '*.ts', fix: true },
    { name: 'tsc', command: commandOf('tsc'), files: '*.ts', passFiles: false },
  ];
}

function commitWithInit(tool, repo, hasFixes) {
  proveThatMistakesStop(repo, tool.name);
  repo.write('NOTES.txt', 'A stray note.\n');
  // Its tsc may read a file that Prettier has just emptied, and refuse a sound commit. The user then commits again.
  const races = hasFixes && tool === parallelLefthook;
  return {
    ...tool,
    repo,
    command: races ? ['sh', '-c', '"$@" || "$@"', 'sh', ...COMMIT] : COMMIT,
    prepare: (round) => (hasFixes ? stageUnformatted(repo, round) : stage(repo, editsOf(round))),
    verify(round) {
      // A head start that is forgotten starts tsc a second time.
      const repeats = hasFixes ? ['tsc'] : [];
      repo.expectLog(LINTER_LINES, [], races ? LINTER_LINES : repeats);
      expectCommitted(repo, round, editsOf(round), '?? NOTES.txt\n');
    },
  };
}

const initCase = (title, hasFixes) => ({
  title: `The hooks of \`init\` on ${EDITED.length} of 60 files, with an untracked note, and ${title}`,
  rounds: 10,
  ratios: [to(lefthook)],
  contestants(root) {
    const ours = [hookline, baseline].filter(Boolean).map((tool) => [tool, openProject(root, withInit(tool))]);
    const peers = [lefthook, parallelLefthook].map((tool) => [tool, openProject(root, tool, hooksOf(ours[0][1]))]);
    return [...ours, ...peers].map(([tool, repo]) => commitWithInit(tool, repo, hasFixes));
  },
});

export const init = initCase('nothing to fix', false);
export const initFix = initCase('something for Prettier to fix', true);

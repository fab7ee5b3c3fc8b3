// How long the command takes to answer.
import assert from 'node:assert/strict';
import { trivialHooks } from '../commit.mjs';
import { to } from '../ratios.mjs';
import { createRepo } from '../repo.mjs';
import { hookline } from '../tools/config.mjs';

const BARE_NODE = { name: 'a bare Node start', command: ['node', 'empty.cjs'], prints: /^$/ };

const COMMANDS = [
  BARE_NODE,
  { command: ['hookline', 'list', 'pre-commit'], prints: /^hook-1\nhook-2\nhook-3\n$/ },
  { command: ['hookline', '--help'], prints: /\binstall\b/ },
  { command: ['hookline', 'list', '--help'], prints: /--show-scope/ },
];

function startOf(root, { command, prints, name = command.join(' ') }) {
  const repo = createRepo(root);
  repo.write('empty.cjs', '');
  hookline.configure(repo, trivialHooks(3));
  hookline.install(repo);
  return { name, repo, command, verify: (_, stdout) => assert.match(stdout, prints) };
}

export const start = {
  title: 'Starting the command',
  rounds: 30,
  ratios: [to(BARE_NODE)],
  contestants: (root) => COMMANDS.map((one) => startOf(root, one)),
};

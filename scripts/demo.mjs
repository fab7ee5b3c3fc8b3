// Shows the main job in a scratch repository: each command, then what it really printed.
import { spawnSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { linkCommands } from './checkout.mjs';
import { makeUser, scratchFolder } from './scratch.mjs';

const STEPS = {
  'A repository that already has a pre-commit script': [
    'git init -q',
    String.raw`printf '#!/bin/sh\necho the script that was already there\n' >.git/hooks/pre-commit`,
    'chmod +x .git/hooks/pre-commit',
  ],
  'Install hookline, once': ['hookline install'],
  'Add a hook for every repository, in plain Git config': [
    'git config --global hook.scan.event pre-commit',
    "git config --global hook.scan.command 'echo scanning'",
    'hookline list pre-commit',
  ],
  'A commit runs the hook, and then the script': [
    'echo hello >hello.txt',
    'git add hello.txt',
    "git commit -m 'Say hello'",
  ],
};

const folder = scratchFolder('demo');
const bin = join(folder, 'bin');
linkCommands(bin);
const env = { ...makeUser(folder), PATH: [bin, process.env.PATH].join(delimiter) };
const cwd = join(folder, 'repo');
mkdirSync(cwd);

console.log(`# Everything happens in ${folder}, which has its own HOME and is removed afterwards.`);
for (const [title, commands] of Object.entries(STEPS)) {
  console.log(`\n# ${title}`);
  for (const command of commands) {
    console.log(`$ ${command}`);
    const { status } = spawnSync('sh', ['-c', command], { cwd, env, stdio: ['ignore', 1, 1] });
    if (status !== 0) process.exit(status ?? 1);
  }
}

import { test as base } from '@hookline/testing';
import { snapshot } from '@hookline/testing/install';

export const TEAM = '.hookline.gitconfig';
export const COPY = '.hookline/sets/org';

/** A section of a set or a team file. */
export const section = (name, ...lines) => `[hookcmd "${name}"]\n${lines.map((line) => `\t${line}\n`).join('')}`;
export const hook = (name, command, ...lines) => section(name, 'event = pre-commit', `command = ${command}`, ...lines);

/** Commits these files in a set's repository, and gives the commit. A text that starts with `#!` is executable. */
export async function publish(set, files = {}) {
  for (const [path, text] of Object.entries(files))
    set.write(path, text, String(text).startsWith('#!') ? 0o755 : 0o644);
  await set.git('add', '-A');
  await set.git('commit', '-q', '--allow-empty', '-m', 'a version');
  return (await set.git('rev-parse', 'HEAD')).stdout;
}

export const script = (body) => `#!/bin/sh\n${body}\n`;

/** The work tree, byte for byte. */
export const workTree = (repo) => Object.entries(snapshot(repo.dir)).filter(([path]) => !/^\.git(\/|$)/.test(path));

/** Uses a set and approves it. Throws if that fails. */
export async function useSet(repo, source, ...flags) {
  const result = await repo.hookline('use', source.dir ?? source, '--yes', ...flags);
  if (result.exitCode !== 0) throw new Error(result.stderr);
  return result;
}

/** Gives each test the repository `org`, a set whose hook `greet` runs the script `greet`, which prints `v1`. */
export const test = base.extend({
  org: async ({ sandbox }, use) => {
    const org = await sandbox.init('org');
    await publish(org, {
      'hookset.gitconfig': hook('greet', 'greet'),
      'hookset/greet': script('echo v1'),
      README: 'x',
    });
    await use(org);
  },
});

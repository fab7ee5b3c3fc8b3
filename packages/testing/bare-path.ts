import { copyFileSync, rmSync } from 'node:fs';
import { copyHookline, pathWith } from './install.ts';
import { which } from './sandbox.ts';

/** A PATH without Node and without hookline, as a desktop client has it. */
export const bare = (sandbox, more = {}) => ({
  PATH: pathWith(sandbox, 'bare', {
    ...Object.fromEntries(['git', 'sh', 'sed', 'cat'].map((name) => [name, which(name)])),
    ...more,
  }),
});

/** Installs with a Node and a hookline of the test's own. The function that it gives removes that Node. */
export async function installWithOwnNode(repo, ...flags) {
  const node = repo.sandbox.top.write('manager/node', '', 0o755);
  copyFileSync(process.execPath, node);
  // In the run that is like macOS, every Node takes itself for the one that runs the tests.
  const preload = repo.sandbox.top.write('exec-path.cjs', 'process.execPath = process.argv0;');
  await repo.run(node, ['--require', preload, copyHookline(repo.sandbox.top, 'hookline'), ...flags], { reject: true });
  return () => rmSync(node);
}

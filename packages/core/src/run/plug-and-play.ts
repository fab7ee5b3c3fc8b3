// Under Yarn's Plug'n'Play a project has no `node_modules/.bin`: its tools are in zip files, and only Yarn starts them.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { shellWords } from '../text/shell-words.ts';

/** The file that marks such a project. */
export const PLUG_AND_PLAY = '.pnp.cjs';

/** Whether a command already leaves it to Yarn to find the program. */
export const startsWithYarn = (command: string): boolean => /^yarn\s/.test(command);

/** The names in each `bin:` block of a lockfile. */
function programsIn(lockfile: string): string[] {
  const blocks = readFileSync(lockfile, 'utf8').match(/^ {2}bin:\r?\n( {4}.*\r?\n)+/gm) ?? [];
  return blocks.flatMap((block) => block.match(/(?<=^ {4}"?)[^\s":]+/gm) ?? []);
}

/** Whether a command in `cwd` has to be started by Yarn, since it names Node or a tool of such a project at or below `top`. */
export function needsYarn(command: string, cwd: string, top: string): boolean {
  let root = cwd;
  while (root.startsWith(`${top}/`) && !existsSync(join(root, 'yarn.lock'))) root = dirname(root);
  const lockfile = join(root, 'yarn.lock');
  if (startsWithYarn(command) || !existsSync(join(root, PLUG_AND_PLAY)) || !existsSync(lockfile)) return false;
  // Without its quotes, `sh -c 'eslint .'` names its tool too.
  const words = shellWords(command.replace(/["']/g, ' '));
  return ['node', ...programsIn(lockfile)].some((program) => words.includes(program));
}

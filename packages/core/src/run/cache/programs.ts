import { existsSync, realpathSync, statSync } from 'node:fs';
import { basename, delimiter, join, resolve } from 'node:path';
import type { Call } from '@hookline/executor';
import { digestOfFile } from '@hookline/staged/internal';
import { shellWords } from '../../text/shell-words.ts';

const INTERPRETER = /^(\.|source|(ba|da|k|z|fi)?sh|node|bun|tsx|python[\d.]*|ruby|perl|php|lua)$/;
const VARIABLE = /\$\{?([A-Za-z_]\w*)\}?/g;
const MOST_BYTES_TO_READ = 256 * 1024;

function describe(path: string, mustBeExecutable: boolean, top: string): string | undefined {
  // Most words name no file, and asking first is much quicker than catching the error.
  if (!existsSync(path)) return undefined;
  try {
    const real = realpathSync(path);
    const stats = statSync(real);
    if (!stats.isFile() || (mustBeExecutable && (stats.mode & 0o111) === 0)) return undefined;
    const content = stats.size < MOST_BYTES_TO_READ ? digestOfFile(real) : undefined;
    // A checkout gives a project's script new times. An installed launcher may keep its content through an upgrade.
    const isOwnScript = content && real.startsWith(`${top}/`) && !real.includes('/node_modules/');
    // Not the ctime, which changes when the file is hard-linked into a copy.
    return [real, content, !isOwnScript && [stats.ino, stats.size, stats.mtimeMs]].join(' ');
  } catch {
    return undefined;
  }
}

/**
 * Text that changes when a program of a command does. A program is a word that names an executable file, here, on PATH
 * or where `npx` would look, or the script after an interpreter. The variables that the command names count too.
 */
export function programsOf(command: string, { cwd, env }: Pick<Call, 'cwd' | 'env'>, top: string): unknown[] {
  const words = shellWords(command).map((word) =>
    word
      .replace(/^~(?=\/)/, () => env.HOME ?? '~')
      .replace(/["']|\\(.)/gs, '$1')
      .replace(VARIABLE, (_, name: string) => env[name] ?? ''),
  );
  const operands = words.filter((word) => word !== '' && !word.startsWith('-'));
  const onPath = (word: string): string | undefined => {
    for (const folder of (env.PATH ?? '').split(delimiter)) {
      const found = describe(resolve(cwd, folder, word), true, top);
      if (found) return found;
    }
    return undefined;
  };
  const programs = operands.map((word, at) => {
    const here = describe(resolve(cwd, word), !INTERPRETER.test(basename(operands[at - 1] ?? '')), top);
    if (word.includes('/')) return [here];
    return [
      here,
      onPath(word),
      ...[cwd, top].map((folder) => describe(join(folder, 'node_modules/.bin', word), true, top)),
    ];
  });
  return [words, programs];
}

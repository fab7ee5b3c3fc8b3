import { delimiter, isAbsolute } from 'node:path';
import { checkout } from '@hookline/testing';
import { diagnose } from '../src/index.ts';

/** The findings in a folder, through the library, and without the `./node_modules/.bin` that pnpm puts on PATH. */
export function findings(folder, env = {}) {
  const PATH = folder.env.PATH.split(delimiter).filter(isAbsolute).join(delimiter);
  return diagnose({ cwd: folder.dir, env: { ...folder.env, PATH, ...env } });
}

export const codes = async (folder, env) => (await findings(folder, env)).map(({ code }) => code);

export const append = (repo, text) => repo.write('.git/config', `${repo.read('.git/config')}${text}\n`);

/** Runs one of the other hook managers, which the benchmarks depend on. */
export const manager = (repo, name, ...args) =>
  repo.run(`${checkout}/bench/node_modules/.bin/${name}`, args, { reject: true });

// Finds the peers' programs. For lefthook and prek these are the native binaries, without npm's Node wrapper.
import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { join } from 'node:path';

export const folderOf = (name) => realpathSync(new URL(`../node_modules/${name}`, import.meta.url));
const manifestOf = (name) => JSON.parse(readFileSync(join(folderOf(name), 'package.json'), 'utf8'));

/** pnpm links the one platform package that fits beside the package that wants it. */
function nativeBinary(name, file) {
  const modules = folderOf(name).slice(0, -name.length);
  const candidates = Object.keys(manifestOf(name).optionalDependencies).map((one) => join(modules, one, file));
  const found = candidates.find((path) => existsSync(path));
  if (!found) throw new Error(`${name} has no binary for this platform`);
  return realpathSync(found);
}

export const PROGRAMS = {
  lefthook: nativeBinary('lefthook', 'bin/lefthook'),
  prek: nativeBinary('@j178/prek', 'prek'),
  husky: join(folderOf('husky'), 'bin.js'),
  lintStaged: join(folderOf('lint-staged'), 'bin/lint-staged.js'),
};

/** The real linters, by the names of their commands. */
export const LINTERS = Object.fromEntries(
  Object.entries({ prettier: 'prettier', eslint: 'eslint', tsc: 'typescript' }).map(([command, name]) => {
    const { bin } = manifestOf(name);
    return [command, join(folderOf(name), bin[command] ?? bin)];
  }),
);

export const VERSIONS = ['lefthook', '@j178/prek', 'husky', 'lint-staged', 'prettier', 'eslint', 'typescript'].map(
  (name) => `${name.split('/').at(-1)} ${manifestOf(name).version}`,
);

// An esbuild plugin. Each part of oclif that the commands use requires nearly all the rest: plugin loading, templates,
// globs, spinners. This puts off those `require` calls until the module is first used, which for most is never.
import { readFileSync } from 'node:fs';

/** How TypeScript writes an import in oclif's CommonJS files. */
const IMPORT = /^(const \w+ = )((?:__import\w+\()?require\("[^"]+"\)\)?);$/gm;

const LAZY =
  'function __lazy(load) { let module; return new Proxy({}, { get: (_, key) => (module ??= load())[key] }); }';

export const lazyOclif = {
  name: 'lazy-oclif',
  setup(build) {
    build.onLoad({ filter: /@oclif[\\/]core[\\/]lib[\\/].*\.js$/ }, ({ path }) => ({
      contents: `${readFileSync(path, 'utf8').replace(IMPORT, '$1__lazy(() => $2);')}\n${LAZY}`,
    }));
  },
};

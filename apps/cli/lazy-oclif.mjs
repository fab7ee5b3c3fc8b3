// An esbuild plugin. Each part of oclif that the commands use requires nearly all the rest: plugin loading, templates,
// globs, spinners. This puts off those `require` calls until the module is first used, which for most is never.
import { readFileSync } from 'node:fs';

/** How TypeScript writes an import in oclif's CommonJS files. */
const IMPORT = /^(const \w+ = )((?:__import\w+\()?require\("[^"]+"\)\)?);$/gm;

/** A compiled import in any other spelling. The few hand-written `require` calls have single quotes. */
const EAGER_IMPORT = /^(?:(?:const|let) (?!\w+ = __lazy).*\brequire\("|import ).*/m;

const LAZY =
  'function __lazy(load) { let module; return new Proxy({}, { get: (_, key) => (module ??= load())[key] }); }';

const failure = (problem) => ({ errors: [{ text: `${problem}: adapt lazy-oclif.mjs to this version of oclif` }] });

export const lazyOclif = {
  name: 'lazy-oclif',
  setup(build) {
    let hasMatched = false;
    build.onLoad({ filter: /@oclif[\\/]core[\\/]lib[\\/].*\.js$/ }, ({ path }) => {
      const source = readFileSync(path, 'utf8');
      const rewritten = source.replace(IMPORT, '$1__lazy(() => $2);');
      hasMatched ||= rewritten !== source;
      const [missed] = EAGER_IMPORT.exec(rewritten) ?? [];
      return missed ? failure(`cannot defer \`${missed}\` in ${path}`) : { contents: `${rewritten}\n${LAZY}` };
    });
    build.onEnd(() => (hasMatched ? undefined : failure('found no import to defer')));
  },
};

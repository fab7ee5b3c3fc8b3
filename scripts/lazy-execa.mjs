// An esbuild plugin that takes out work which execa does as it loads, and which would delay every commit.
import { readFileSync } from 'node:fs';

/** The end of a file's path, a piece of its source, and what replaces that piece. */
const PATCHES = [
  // Node creates each standard stream on first use. They are recognised by their `fd` instead.
  [
    'execa/lib/utils/standard-stream.js',
    '[process.stdin, process.stdout, process.stderr]',
    `{ includes: (stream) => stream?.fd <= 2, indexOf: (stream) => (stream?.fd <= 2 ? stream.fd : -1),
       get 0() { return process.stdin; }, get 1() { return process.stdout; }, get 2() { return process.stderr; } }`,
  ],
  // execa does not use this table.
  ['human-signals/build/src/main.js', '=getSignalsByNumber()', '=undefined'],
];

export const lazyExeca = {
  name: 'lazy-execa',
  setup(build) {
    for (const [file, piece, replacement] of PATCHES) {
      build.onLoad({ filter: new RegExp(`/${file}$`) }, ({ path }) => {
        const source = readFileSync(path, 'utf8');
        if (source.includes(piece)) return { contents: source.replace(piece, replacement) };
        return { errors: [{ text: `${file} no longer has \`${piece}\`: adapt lazy-execa.mjs` }] };
      });
    }
    // For each import of `node:process`, the bundle would copy all its properties.
    build.onResolve({ filter: /^node:process$/ }, ({ importer }) =>
      /\/(execa|is-unicode-supported|npm-run-path)\//.test(importer)
        ? { path: 'process', namespace: 'global' }
        : undefined,
    );
    build.onLoad({ filter: /^process$/, namespace: 'global' }, () => ({
      contents: 'export default process; export const { hrtime, platform, execPath, execArgv } = process;',
    }));
  },
};

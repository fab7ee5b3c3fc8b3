// Bundles the entry points of an app into its `bundle/` folder, each with the licences of the code that it takes in.
import { writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { build } from 'esbuild';
import { lazyExeca } from './lazy-execa.mjs';
import { licencesOf } from './licences.mjs';

/**
 * The built-in checks and each of their parsers stay in files of their own, which only a hook that needs them reads.
 * An install copies every file named `hook.*`.
 */
const checksApart = {
  name: 'checks-apart',
  setup(build) {
    build.onResolve({ filter: /^@hookline\/checks$|^\.\.\/parsers\/\w+\.js$/ }, ({ path, kind }) =>
      kind === 'dynamic-import' ? { path: `./hook.${basename(path, '.js')}.cjs`, external: true } : undefined,
    );
  },
};

/** CommonJS, because Node starts it faster than an ES module, and each of these files is one start of Node. */
export async function bundle(entryPoints, { plugins = [], ...options } = {}) {
  const { metafile } = await build({
    entryPoints,
    outdir: 'bundle',
    outExtension: { '.js': '.cjs' },
    bundle: true,
    platform: 'node',
    target: 'node20.19',
    format: 'cjs',
    minify: true,
    legalComments: 'linked',
    metafile: true,
    logLevel: 'warning',
    define: { 'import.meta.dirname': '__dirname' },
    plugins: [lazyExeca, checksApart, ...plugins],
    ...options,
  });
  // With "license" in the name, pnpm would take the file for the package's own licence, and pack no other.
  for (const [file, output] of Object.entries(metafile.outputs)) {
    if (output.entryPoint) writeFileSync(`${file}.NOTICES.txt`, licencesOf(output));
  }
}

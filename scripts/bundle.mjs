// Bundles the entry points of an app into its `bundle/` folder.
import { build } from 'esbuild';

/** CommonJS, because Node starts it faster than an ES module, and each of these files is one start of Node. */
export function bundle(entryPoints, options = {}) {
  return build({
    entryPoints,
    outdir: 'bundle',
    outExtension: { '.js': '.cjs' },
    bundle: true,
    platform: 'node',
    target: 'node20.19',
    format: 'cjs',
    minify: true,
    legalComments: 'linked',
    logLevel: 'warning',
    define: { 'import.meta.dirname': '__dirname' },
    ...options,
  });
}

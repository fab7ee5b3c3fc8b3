// Fills bundle/ with all that an installed hookline needs.
import { cpSync, rmSync, writeFileSync } from 'node:fs';
import { bundle } from '../../scripts/bundle.mjs';
import { addCodeCache } from '../../scripts/code-cache.mjs';
import { loadCommands } from './dist/help/catalogue.js';
import { manPage } from './dist/help/man-page.js';
import { lazyOclif } from './lazy-oclif.mjs';

rmSync('bundle', { recursive: true, force: true });
await bundle(
  { hookline: 'src/bin.ts' },
  {
    // oclif asks for TypeScript only when it loads commands from source files.
    external: ['typescript'],
    plugins: [lazyOclif],
    // Code that comes from a cache has `require`, but no `import()`.
    supported: { 'dynamic-import': false },
  },
);
addCodeCache('bundle/hookline.cjs', [2]);

cpSync('shell', 'bundle', { recursive: true });

// `git hookline --help` asks for the second.
const commands = await loadCommands();
for (const title of ['hookline', 'git-hookline']) writeFileSync(`bundle/${title}.1`, manPage(title, commands));

// The installer looks for its files beside whichever bundle it is part of.
cpSync('../installer/bundle', 'bundle', { recursive: true });

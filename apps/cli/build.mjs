// Fills bundle/ with all that an installed hookline needs.
import { cpSync, existsSync, rmSync, writeFileSync } from 'node:fs';
import { bundle } from '../../scripts/bundle.mjs';
import { loadCommands } from './dist/help/catalogue.js';
import { manPage } from './dist/help/man-page.js';

rmSync('bundle', { recursive: true, force: true });
// oclif asks for TypeScript only when it loads commands from source files.
await bundle({ hookline: 'src/bin.ts' }, { external: ['typescript'] });

cpSync('shell', 'bundle', { recursive: true });

// `git hookline --help` asks for the second.
const commands = await loadCommands();
for (const title of ['hookline', 'git-hookline']) writeFileSync(`bundle/${title}.1`, manPage(title, commands));

// The installer looks for its files beside whichever bundle it is part of.
if (existsSync('../installer/bundle')) cpSync('../installer/bundle', 'bundle', { recursive: true });

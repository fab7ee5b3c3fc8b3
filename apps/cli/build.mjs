// Fills bundle/ with all that an installed hookline needs.
import { cpSync, existsSync, rmSync } from 'node:fs';
import { bundle } from '../../scripts/bundle.mjs';

rmSync('bundle', { recursive: true, force: true });
// oclif asks for TypeScript only when it loads commands from source files.
await bundle({ hookline: 'src/bin.ts' }, { external: ['typescript'] });

// The installer looks for its files beside whichever bundle it is part of.
if (existsSync('../installer/bundle')) cpSync('../installer/bundle', 'bundle', { recursive: true });

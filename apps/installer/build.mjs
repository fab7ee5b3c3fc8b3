// Bundles `hookline-install`.
import { cpSync, readFileSync, rmSync } from 'node:fs';
import { bundle } from '../../scripts/bundle.mjs';

const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
rmSync('bundle', { recursive: true, force: true });
await bundle(
  { 'hookline-install': 'src/command/main.ts' },
  { define: { 'import.meta.dirname': '__dirname', VERSION: JSON.stringify(version) } },
);

// An install looks for its files beside whichever bundle it is part of.
cpSync('../../packages/trampolines/bundle', 'bundle', { recursive: true });

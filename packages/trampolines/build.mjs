// Fills bundle/ with what an install needs: the hook-time entry, the trampoline and the runtime.
import { copyFileSync, cpSync, readdirSync, rmSync } from 'node:fs';
import { basename } from 'node:path';
import { bundle } from '../../scripts/bundle.mjs';
import { addCodeCache } from '../../scripts/code-cache.mjs';

rmSync('bundle', { recursive: true, force: true });
cpSync('../runtime/bundle', 'bundle', { recursive: true });
for (const name of ['trampoline.sh', 'uninstall.sh']) copyFileSync(`shell/${name}`, `bundle/${name}`);
await bundle({ hook: 'src/entry/main.ts' }, { supported: { 'dynamic-import': false } });
const parsers = readdirSync('../checks/dist/parsers').filter((name) => name.endsWith('.js'));
await bundle(
  {
    'hook.checks': '../checks/dist/index.js',
    ...Object.fromEntries(parsers.map((name) => [`hook.${basename(name, '.js')}`, `../checks/dist/parsers/${name}`])),
  },
  // The checks block for Git, so they never load execa. Only the ES module of jsonc-parser can be bundled.
  { supported: { 'dynamic-import': false }, external: ['execa'], mainFields: ['module', 'main'] },
);
// The verb and the event.
addCodeCache('bundle/hook.cjs', [2, 5]);

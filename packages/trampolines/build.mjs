// Fills bundle/ with what an install needs: the hook-time entry, the trampoline and the runtime.
import { copyFileSync, cpSync, rmSync } from 'node:fs';
import { bundle } from '../../scripts/bundle.mjs';
import { addCodeCache } from '../../scripts/code-cache.mjs';

rmSync('bundle', { recursive: true, force: true });
cpSync('../runtime/bundle', 'bundle', { recursive: true });
for (const name of ['trampoline.sh', 'uninstall.sh']) copyFileSync(`shell/${name}`, `bundle/${name}`);
await bundle({ hook: 'src/entry/main.ts' }, { supported: { 'dynamic-import': false } });
// The verb and the event.
addCodeCache('bundle/hook.cjs', [2, 5]);

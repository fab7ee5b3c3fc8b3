// Bundles the installer and the hook-time entry, and joins the parts of the runtime.
import { copyFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { bundle } from '../../scripts/bundle.mjs';
import { addCodeCache } from '../../scripts/code-cache.mjs';

const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
rmSync('bundle', { recursive: true, force: true });
await bundle({ hook: 'src/hook/main.ts' }, { supported: { 'dynamic-import': false } });
addCodeCache('bundle/hook.cjs', ['run', '.git/hookline', '.git/pre-commit', 'pre-commit', 'old']);
await bundle(
  { 'hookline-install': 'src/command/main.ts' },
  {
    define: { 'import.meta.dirname': '__dirname', VERSION: JSON.stringify(version) },
  },
);
for (const name of ['trampoline.sh', 'update-work-tree.sh']) copyFileSync(`shell/${name}`, `bundle/${name}`);

// Every trampoline parses the runtime, so it goes without comments and indentation.
function join(name, parts) {
  const source = parts.map((part) => readFileSync(`shell/runtime/${part}`, 'utf8')).join('');
  writeFileSync(`bundle/${name}`, source.replace(/^ *#.*\n|^\n/gm, '').replace(/^ +/gm, ''));
}
// These two parts act; the others only define.
const definitions = readdirSync('shell/runtime').filter((name) => name !== 'front.sh' && name !== 'main.sh');
join('front.sh', ['front.sh']);
join('runtime.sh', [...definitions.sort(), '../update-work-tree.sh', 'main.sh']);

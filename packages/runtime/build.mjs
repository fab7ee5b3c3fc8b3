// Joins the parts in shell/ into the files that an install is made of.
import { copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';

rmSync('bundle', { recursive: true, force: true });
mkdirSync('bundle');
copyFileSync('shell/update-work-tree.sh', 'bundle/update-work-tree.sh');

// Every trampoline parses the runtime, so it goes without comments and indentation.
function join(name, parts) {
  const source = parts.map((part) => readFileSync(`shell/${part}`, 'utf8')).join('');
  writeFileSync(`bundle/${name}`, source.replace(/^ *#.*\n|^\n/gm, '').replace(/^ +/gm, ''));
}
// Only a plan that needs these parts carries them.
const FOR_FILES = ['files.sh', 'view.sh'];
// These two parts act; the others only define.
const ACTING = ['early-exit.sh', 'main.sh'];
const definitions = readdirSync('shell').filter(
  (name) => name.endsWith('.sh') && ![...FOR_FILES, ...ACTING].includes(name),
);
join('early-exit.sh', ['early-exit.sh']);
join('files.sh', FOR_FILES);
join('runtime.sh', [...definitions.sort(), 'main.sh']);

import { EVENTS } from '@hookline/model';
import { simpleCommands } from '../text/shell-words.ts';

/** What starts a command without saying what it does. */
const LAUNCHER =
  /^(?:\w+=\S*|-\S*|env|exec|npx|bunx|uvx|(?:ba|da|z)?sh|node|python3?|ruby|perl|(?:npm|pnpm|yarn|bun|bundle|uv|poetry|pipx) (?:run|exec|dlx))\s+/;

function stemOf(command: string): string {
  const typed = simpleCommands(command).find((words) => words.length > 0) ?? [];
  let rest = typed.map(({ text }) => text.replace(/\s/g, '-')).join(' ');
  while (LAUNCHER.test(rest)) rest = rest.replace(LAUNCHER, '');
  const [, program = '', verb] = /^(\S*)(?: ([a-z][a-z-]*)(?: |$))?/.exec(rest) ?? [];
  const file = program.replace(/^.*\/|["']/g, '').replace(/(?<=.)\.\w+$/, '');
  // `cargo fmt` has a verb; what follows the path of a script is only an argument.
  const words = `${file} ${program.includes('/') ? '' : (verb ?? '')}`.match(/[\p{L}\p{N}_]+/gu) ?? ['hook'];
  return [...words.join('-')].slice(0, 40).join('');
}

/** A free name for a command, such as `lint` for `npm run lint` and `cargo-fmt` for `cargo fmt --check`. */
export function deriveName(command: string, isTaken: (name: string) => boolean): string {
  const stem = stemOf(command);
  const base = EVENTS.has(stem) ? `${stem}-hook` : stem;
  let name = base;
  for (let count = 2; isTaken(name); count++) name = `${base}-${count}`;
  return name;
}

import { EVENTS } from '@hookline/model';

/** What starts a command without saying what it does. */
const LAUNCHER =
  /^(?:\w+=(?:"[^"]*"|'[^']*'|\S)*|-\S*|env|exec|npx|bunx|uvx|(?:ba|da|z)?sh|node|python3?|ruby|perl|(?:npm|pnpm|yarn|bun|bundle|uv|poetry|pipx) (?:run|exec|dlx))\s+/;

function stemOf(command: string): string {
  let rest = command.trim().replace(/[ \t]+/g, ' ');
  while (LAUNCHER.test(rest)) rest = rest.replace(LAUNCHER, '');
  const [, program = '', verb] = /^("[^"]*"|'[^']*'|[^\s;&|]*)(?: ([a-z][a-z-]*)(?=$|[\s;]))?/.exec(rest) ?? [];
  const file = program
    .replace(/["']/g, '')
    .replace(/^.*\//, '')
    .replace(/(?<=.)\.\w+$/, '');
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

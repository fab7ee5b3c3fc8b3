import { linesOf } from './shell.ts';

const VARIABLE = String.raw`"?\$\{?\w+\}?"?`;
/** Everything that a loop over `<event>.d` is made of. */
const PARTS = [
  String.raw`for \w+ in .*\.d"?/\*`,
  String.raw`for \w+ in ${VARIABLE}/\*`,
  String.raw`(! )?${VARIABLE}( "\$(@|\{@\})"| \$@)?`,
  String.raw`(! )?(\[\[? (! )?-[xfed] \S+ \]\]?|test (! )?-[xfed] \S+)`,
  String.raw`\w+=("?\$\((dirname|basename) [^()]*\)|[^\s()\x60])*`,
  String.raw`(exit|continue|set)( \S+)*`,
  'fi|done|',
];
const PART = new RegExp(`^(${PARTS.join('|')})$`);

/** How a script that only runs every file of `<event>.d` treats a failure; undefined for any other script. */
export function dispatcherPolicy(script: string): 'stop' | 'continue' | undefined {
  const lines = linesOf(script);
  const text = lines.join('\n');
  const parts = lines
    .flatMap((line) => line.split(/;|&&|\|\|/))
    .map((part) => part.trim().replace(/^((if|then|else|do)( |$))+/, ''));
  const loops = parts.filter((part) => part.startsWith('for '));
  if (loops.length !== 1 || !/\.d\b/.test(text) || !parts.every((part) => PART.test(part))) return undefined;
  if (/^set -\w*e/m.test(text) || /^#!.* -\w*e/.test(script) || /\bdo\b.*\bexit\b.*\bdone\b/s.test(text)) return 'stop';
  // Otherwise a failure counts only if the script keeps it for later.
  return /\|\| \w+=/.test(text) ? 'continue' : undefined;
}

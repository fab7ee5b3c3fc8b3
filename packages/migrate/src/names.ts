import type { Setup } from '@hookline/core/internal';
import { EVENTS } from '@hookline/model';
import { splitKey } from '@hookline/model/internal';

/** A name for a new hook. `tool` is the fallback if the name has no usable character. */
interface NameProposal {
  readonly name: string;
  readonly tool: string;
}

/** A hook's name without the prefix that the team file gives it. */
export const bareName = (name: string): string => name.replace(/^team\//, '');

/** A proposed name in a form that needs no quoting, in a shell or in `HOOKLINE_SKIP`. */
export const safeName = ({ name, tool }: NameProposal): string =>
  name
    .replace(/[^\p{L}\p{N}_.:]+/gu, '-')
    .slice(0, 40)
    .replace(/^[-.:]+|[-.:]+$/g, '') || tool;

/** Returns a function that makes hook names unique among all config sections and Git's events. */
export function nameGiver({ sources }: Setup): (hook: NameProposal) => string {
  const used = [...sources.entries, ...(sources.team ?? []), ...(sources.inherited ?? [])].map(({ key }) =>
    bareName(splitKey(key).name ?? ''),
  );
  const taken = new Set([...used, ...EVENTS.keys()]);
  return (hook) => {
    let name = safeName(hook);
    for (let count = 2; taken.has(name); count++) name = `${safeName(hook)}-${count}`;
    taken.add(name);
    return name;
  };
}

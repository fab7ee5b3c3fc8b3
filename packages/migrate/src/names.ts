import type { Setup } from '@hookline/core/internal';
import { EVENTS } from '@hookline/model';
import { splitKey } from '@hookline/model/internal';

/** The name that a new hook would like, and the tool to name it after if nothing of that can be used. */
interface Proposal {
  readonly name: string;
  readonly tool: string;
}

/** A hook's name without the prefix that the team file gives it. */
export const bareName = (name: string): string => name.replace(/^team\//, '');

/** A proposed name in a form that needs no quoting, in a shell or in `HOOKLINE_SKIP`. */
export const stemOf = ({ name, tool }: Proposal): string =>
  name
    .replace(/[^\p{L}\p{N}_.:]+/gu, '-')
    .slice(0, 40)
    .replace(/^[-.:]+|[-.:]+$/g, '') || tool;

/** Hands out names that no section of any scope has, and that are not those of events. */
export function nameGiver({ sources }: Setup): (hook: Proposal) => string {
  const used = [...sources.entries, ...(sources.team ?? []), ...(sources.inherited ?? [])].map(({ key }) =>
    bareName(splitKey(key).name ?? ''),
  );
  const taken = new Set([...used, ...EVENTS.keys()]);
  return (hook) => {
    let name = stemOf(hook);
    for (let count = 2; taken.has(name); count++) name = `${stemOf(hook)}-${count}`;
    taken.add(name);
    return name;
  };
}

import TinyQueue from 'tinyqueue';
import { PlanError } from './diagnostic.ts';
import type { Hook } from './hook.ts';

interface GraphNode {
  readonly hook: Hook;
  readonly position: number;
  readonly needs: Set<GraphNode>;
  readonly neededBy: GraphNode[];
  unmet: number;
}

/** Skipped hooks get no edges, so disabling a hook breaks a cycle. */
function link(nodes: readonly GraphNode[]): void {
  const byName = new Map(nodes.filter(({ hook }) => !hook.skipped).map((node) => [node.hook.name, node]));
  const bind = (first: GraphNode | undefined, then: GraphNode | undefined): void => {
    if (!first || !then || then.needs.has(first)) return;
    then.needs.add(first);
    then.unmet += 1;
    first.neededBy.push(then);
  };
  for (const node of byName.values()) {
    for (const name of node.hook.after) bind(byName.get(name), node);
    for (const name of node.hook.before) bind(node, byName.get(name));
  }
}

function cycleError(event: string, start: GraphNode): PlanError {
  const seen = new Set<GraphNode>();
  let node = start;
  while (!seen.has(node)) {
    seen.add(node);
    node = [...node.needs].find(({ unmet }) => unmet > 0) ?? node;
  }
  const path = [...seen];
  const cycle = [...path.slice(path.indexOf(node)), node].reverse().map(({ hook }) => hook);
  const origins = [...new Set(cycle.map(({ origin }) => origin))].join(', ');
  return new PlanError(
    'cycle',
    `the ${event} hooks form a cycle, each to run before the next: ${cycle.map(({ name }) => name).join(' -> ')} (${origins})`,
    "remove one of their 'before' or 'after' keys",
  );
}

/**
 * Sorts hookcmds topologically by `before` and `after`, then by `order`, then by position. In the result, `after` lists
 * every hook that must end first.
 */
export function sortHooks(event: string, hooks: readonly Hook[]): Hook[] {
  const nodes = hooks.map(
    (hook, position): GraphNode => ({ hook, position, needs: new Set(), neededBy: [], unmet: 0 }),
  );
  link(nodes);
  const ready = new TinyQueue<GraphNode>(
    nodes.filter(({ unmet }) => unmet === 0),
    (a, b) => a.hook.order - b.hook.order || a.position - b.position,
  );
  const sorted: Hook[] = [];
  for (let node = ready.pop(); node; node = ready.pop()) {
    sorted.push({ ...node.hook, after: [...node.needs].map(({ hook }) => hook.name) });
    for (const next of node.neededBy) if (--next.unmet === 0) ready.push(next);
  }
  const stuck = nodes.find(({ unmet }) => unmet > 0);
  if (stuck) throw cycleError(event, stuck);
  return sorted;
}

// What a person who types `hookline run` may have meant. A script gets only what `git hook run` would say.
import { listAllHooks, quoteForShell, stderrScreen } from '@hookline/core';
import { EVENTS, PlanError } from '@hookline/model';
import { complain, UsageError } from '../frame/index.ts';

/** Git gives pre-commit no arguments, so these are most likely files. */
export function pointPathsToCheck(event: string, args: readonly string[]): void {
  if (event !== 'pre-commit' || args.length === 0 || !stderrScreen().isTerminal) return;
  const paths = args.length > 8 ? '<path>...' : args.map(quoteForShell).join(' ');
  complain('warning', {
    message: 'the words after `--` are arguments for the hooks, and do not choose files',
    hint: `to run the hooks on files, use \`hookline check ${paths}\``,
  });
}

/** Throws a usage error again. Where words follow pre-commit without `--`, it gains a hint. */
export function pointUsageToCheck(argv: readonly string[], error: unknown): never {
  const isStray = error instanceof UsageError && error.message.startsWith('unexpected argument');
  if (!isStray || !argv.includes('pre-commit') || !stderrScreen().isTerminal) throw error;
  throw new UsageError(error.message, 'to run the hooks on files, use `hookline check <path>...`');
}

/** Throws an error of a run again, unless its unknown event is the name of a hook. */
export async function pointNameToCheck(name: string, error: unknown): Promise<never> {
  if (!(error instanceof PlanError) || error.code !== 'unknown-event' || !stderrScreen().isTerminal) throw error;
  const { events } = await listAllHooks().catch(() => ({ events: [] }));
  const { event } = events.find(({ hooks }) => hooks.some((hook) => [name, `team/${name}`].includes(hook.name))) ?? {};
  if (event === undefined) throw error;
  const facts = EVENTS.get(event);
  const only = `--only ${quoteForShell(name)}`;
  const choice =
    event === 'pre-commit' ? '' : ` --event ${quoteForShell(event)}${facts?.editsMessage ? ' --from <ref>' : ''}`;
  const command = facts?.receiving ? `run ${only} ${event}` : `check ${only}${choice}`;
  throw new PlanError('unknown-event', `'${name}' is a hook, not an event`, `to run it, use \`hookline ${command}\``);
}

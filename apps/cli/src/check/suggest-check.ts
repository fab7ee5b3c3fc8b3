// Hints for people who type `hookline run` and mean `check`. Without a terminal, the output stays that of Git.
import { listAllHooks, quoteForShell, stderrScreen } from '@hookline/core';
import { EVENTS, PlanError } from '@hookline/model';
import { printDiagnostic, UsageError } from '../frame/index.ts';

/** Git gives pre-commit no arguments, so these are most likely files. */
export function suggestCheckForPaths(event: string, args: readonly string[]): void {
  if (event !== 'pre-commit' || args.length === 0 || !stderrScreen().isTerminal) return;
  const paths = args.length > 8 ? '<path>...' : args.map(quoteForShell).join(' ');
  printDiagnostic('warning', {
    message: 'the words after `--` are arguments for the hooks, and do not choose files',
    hint: `to run the hooks on files, use \`hookline check ${paths}\``,
  });
}

/** Rethrows a usage error, with a hint if words follow pre-commit without `--`. */
export function suggestCheckForUsage(argv: readonly string[], error: unknown): never {
  const isStray = error instanceof UsageError && error.message.startsWith('unexpected argument');
  if (!isStray || !argv.includes('pre-commit') || !stderrScreen().isTerminal) throw error;
  throw new UsageError(error.message, 'to run the hooks on files, use `hookline check <path>...`');
}

/** Rethrows an error, with a hint if the unknown event is the name of a hook. */
export async function suggestCheckForHook(name: string, error: unknown): Promise<never> {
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

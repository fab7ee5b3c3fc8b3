import { type Diagnostic, EVENTS, type Hook, isConfigured } from '@hookline/model';
import { describeOrigin } from '@hookline/model/internal';
import { quoteForShell, visible } from '../text/quote.ts';
import { asUserStartsIt } from './start-command.ts';

/** How serious a diagnostic is. */
export type Level = 'fatal' | 'error' | 'warning';

/** What a person who waits for the first copy is told. */
export const SLOW_COPY = 'hookline: making a copy of the project for hooks to run in; later runs only update it\n';

/** Text in the colour or weight that an SGR code names, where colours are wanted. */
export const paint = (text: string, code: number, colour: boolean): string =>
  colour ? `\x1b[${code}m${text}\x1b[0m` : text;

// Git indents the commands that it suggests with a tab.
const indented = (text: string): string =>
  asUserStartsIt(text).replaceAll('\n\t', '\n  ').split('\n').map(visible).join('\n  ');

/** A hint as lines for stderr; empty if there is none. */
export const formatHint = (hint: string | undefined, colour: boolean): string =>
  hint === undefined ? '' : `${paint('hint:', 33, colour)} ${indented(hint)}\n`;

/** A diagnostic as lines for stderr. */
export function formatDiagnostic(level: Level, { message, hint }: Diagnostic, colour = false): string {
  return `${paint(`${level}:`, level === 'warning' ? 33 : 31, colour)} ${indented(message)}\n${formatHint(hint, colour)}`;
}

/** Any thrown value as a diagnostic, without a stack trace. */
export function diagnosticOf(error: unknown): Diagnostic {
  if (!(error instanceof Error)) return { message: String(error) };
  if ('hint' in error && typeof error.hint === 'string') return { message: error.message, hint: error.hint };
  if ('syscall' in error && error.syscall === 'uv_cwd') {
    return { message: 'the current folder no longer exists', hint: 'change to one that does' };
  }
  if ('syscall' in error && error.syscall === 'mkdtemp') {
    return { message: error.message, hint: 'point TMPDIR at a folder that can be written' };
  }
  return {
    message: error.message,
    hint: 'syscall' in error ? 'check that path, its permissions and the free space' : undefined,
  };
}

/** How a message refers to a hook. */
export const describeHook = (event: string, hook: Hook): string =>
  isConfigured(hook) ? `${event} hook '${hook.name}'` : `the ${event} script`;

/** Which hook failed, where it is defined, and how to skip it once. */
export function describeFailure(event: string, hook: Hook, problem = 'failed'): Diagnostic {
  const message = `${describeHook(event, hook)} ${problem} (${isConfigured(hook) ? 'defined in ' : ''}${describeOrigin(hook)})`;
  if (EVENTS.get(event)?.receiving) return { message };
  const way = isConfigured(hook)
    ? `HOOKLINE_SKIP=${quoteForShell(hook.name)} git ...`
    : 'git -c hook.runHookDir=no ...';
  return { message, hint: `to skip it once: ${way}` };
}

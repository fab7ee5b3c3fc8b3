import type { HookResult } from '@hookline/executor';
import { EVENTS, type Hook, isConfigured, SKIP_REASONS } from '@hookline/model';
import { blocks } from '../run/results.ts';
import { counted } from '../text/lists.ts';
import { quoteForShell, visible } from '../text/quote.ts';
import { formatHint, paint } from './wording.ts';

/** The word that starts a hook's line, with its colour. */
const STATES = { failed: 31, fixed: 33, passed: 32, skipped: 2, cached: 32, running: 36 } as const;

/** What a line of the summary or of the live list says about a hook. */
export interface SummaryLine {
  readonly state: keyof typeof STATES;
  readonly name: string;
  readonly details: readonly string[];
}

/** A time as the summary gives it. */
export const seconds = (milliseconds: number): string => `${(milliseconds / 1000).toFixed(1)}s`;

/** What the summary and headings call a hook. */
export const displayName = (event: string, hook: Hook): string =>
  isConfigured(hook) ? hook.name : `the ${event} script`;

/** One line, without its line break. No column depends on a name, so `sh` can print each line on its own. */
export function formatLine({ state, name, details }: SummaryLine, colour: boolean): string {
  const label = paint(state, STATES[state], colour) + ' '.repeat(9 - state.length);
  return `  ${label}${visible(name)}${details.length > 0 ? ` (${visible(details.join(', '))})` : ''}`;
}

/** How a hook that failed has ended. */
export const describeExit = ({ outcome, status }: HookResult): string =>
  outcome === 'timed-out' ? 'timed out' : `exit ${status}`;

/** The line for a hook's result. `cause` takes the place of the exit status of a hook that failed. */
export function lineOf(event: string, result: HookResult, cause?: string): SummaryLine {
  const { hook, status, skipped, fixed = [], fixedCount = fixed.length, milliseconds } = result;
  const name = displayName(event, hook);
  if (skipped === 'cached') return { state: 'cached', name, details: [] };
  if (skipped) return { state: 'skipped', name, details: [SKIP_REASONS[skipped]] };
  const time = Number.isNaN(milliseconds) ? [] : [seconds(milliseconds)];
  if (status !== 0) {
    const ending = cause ?? describeExit(result);
    return { state: 'failed', name, details: [ending, ...(blocks(result) ? [] : ['ignored']), ...time] };
  }
  if (fixedCount > 0) return { state: 'fixed', name, details: [counted(fixedCount, 'file'), ...time] };
  return { state: 'passed', name, details: time };
}

/** Whether no hook has judged anything, now or on the same input before. */
export const ranNothing = (results: readonly HookResult[]): boolean =>
  results.every(({ skipped }) => skipped !== undefined && skipped !== 'cached');

/** How a run ended, in the words of the summary's first line. */
export function verdictOf(results: readonly HookResult[]): string {
  if (results.some(blocks)) return 'failed';
  return ranNothing(results) ? 'ran no hook' : 'passed';
}

/** How to skip the hookcmds that failed and have no `hint`. The hooks of a server cannot be skipped. */
export function skipHint(event: string, results: readonly HookResult[]): string | undefined {
  const names = results
    .filter((result) => blocks(result) && result.hook.kind === 'hookcmd' && result.hook.hint === undefined)
    .map(({ hook }) => hook.name);
  if (names.length === 0 || EVENTS.get(event)?.receiving) return undefined;
  return `to skip ${names.length > 1 ? 'them' : 'it'} once: HOOKLINE_SKIP=${names.map(quoteForShell).join(',')} git ...`;
}

/** The `hint` of each hook that failed, and then our own. */
export function formatHints(results: readonly HookResult[], own: string | undefined, colour: boolean): string {
  const hints = new Set(results.map(({ hook, status }) => (status === 0 ? undefined : hook.hint)));
  return [...hints, own].map((hint) => formatHint(hint, colour)).join('');
}

/** A header, and a line for each hook. */
export const formatSummary = (header: string, lines: readonly SummaryLine[], colour: boolean): string =>
  `hookline: ${visible(header)}\n${lines.map((line) => `${formatLine(line, colour)}\n`).join('')}`;

/** The line above a hook's held-back output. */
export const formatHeading = (name: string, colour: boolean): string => `${paint(`==> ${visible(name)}`, 1, colour)}\n`;

import { faultsOnceApproved, modelOf } from '@hookline/core/internal';
import { type Diagnostic, EVENTS } from '@hookline/model';
import { type Finding, type FindingCode, finding, listed } from '../finding.ts';
import type { SetupFacts } from '../inspect.ts';

const from =
  (code: FindingCode) =>
  ({ message, hint }: Diagnostic): Finding =>
    finding(code, message, hint ?? 'correct that place in the config');

function checkProtocols({ hookStates }: SetupFacts): Finding[] {
  return [...EVENTS].flatMap(([event, { stdin }]) => {
    const due = hookStates.filter(
      (one) => one.event === event && !one.hook.skipped && one.obstacle !== 'not-executable',
    );
    if (stdin !== 'protocol' || due.length < 2) return [];
    const names = due.map(({ hook }) => (hook.kind === 'script' ? hook.command : `'${hook.name}'`));
    const message = `only one hook can talk to Git on ${event}, and there are ${due.length}: ${listed(names)}`;
    return finding('too-many-hooks', message, 'remove or disable all but one');
  });
}

/** Config errors, warnings and likely mistakes, on all events. */
export const checkConfig = (facts: SetupFacts): Finding[] => [
  ...[...facts.errors, ...faultsOnceApproved(facts.setup)].map(from('config-error')),
  ...[...modelOf(facts.setup).warnings, ...facts.warnings].map(from('config-warning')),
  ...facts.mistakes.map(({ code, message, hint }) => finding(code, message, hint)),
  ...checkProtocols(facts),
];

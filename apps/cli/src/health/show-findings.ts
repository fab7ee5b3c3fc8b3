import { counted } from '@hookline/core';
import type { Finding, Repair } from '@hookline/doctor';
import { paragraph } from './paragraph.ts';

/** One finding with its fix. */
export const showFinding = ({ code, message, fix }: Finding): string =>
  paragraph(`${message.replace(/\s*\n\s*/g, ' ')} [${code}]`, 'problem: ') + paragraph(fix, '    fix: ');

function summary(findings: readonly Finding[]): string {
  if (findings.length === 0) return 'No problems found. `hookline status` shows what runs.\n';
  const fixable = findings.filter((one) => one.fixable).length;
  const share = fixable < findings.length ? `${fixable} of them` : fixable === 1 ? 'it' : 'them';
  return `${counted(findings.length, 'problem')} found.${fixable > 0 ? ` \`hookline doctor --fix\` repairs ${share}.` : ''}\n`;
}

/** The report of `hookline doctor`. */
export const showFindings = (findings: readonly Finding[]): string =>
  [...findings.map(showFinding), summary(findings)].join('\n');

/** The report of `hookline doctor --fix`: what it did, and then what is left. */
export function showRepair({ fixed, changes, notes, findings }: Repair): string {
  const done = [
    ...fixed.map(({ message }) => paragraph(message, 'fixed: ')),
    ...(changes.length > 0 ? ['Made the same install again.', ...notes].map((note) => paragraph(note)) : []),
  ];
  const left =
    findings.length > 0 ? `${counted(findings.length, 'problem')} left to fix by hand.\n` : 'No problems are left.\n';
  if (done.length === 0 && findings.length === 0) return summary(findings);
  return [...(done.length > 0 ? [done.join('')] : []), ...findings.map(showFinding), left].join('\n');
}

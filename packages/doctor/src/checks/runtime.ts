import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { isExecutable } from '@hookline/legacy/internal';
import { lstatIfPresent, recordPath } from '@hookline/trampolines/internal';
import { type Finding, type FindingCode, finding } from '../finding.ts';
import type { SetupFacts } from '../inspect.ts';
import { fixByInstall } from '../reinstall.ts';

/** What trampolines depend on: the install record, the runtime, Node and hookline. */
export function checkRuntime(facts: SetupFacts): Finding[] {
  const { installation } = facts;
  if (!installation) return [];
  const { layout, record, recordError } = installation;
  if (recordError?.code === 'newer-format') return [finding('record-newer', recordError.message, 'upgrade hookline')];
  if (recordError)
    return [finding('record-damaged', recordError.message, 'move it away, and run `hookline doctor --fix`')];
  if (installation.bypassed) return [];
  const findings: Finding[] = [];
  const report = (code: FindingCode, message: string): number =>
    findings.push(fixByInstall(facts, installation, code, message));
  const runtime = join(layout.home, 'runtime.sh');
  if (!lstatIfPresent(runtime)?.size)
    report('runtime-missing', `no trampoline can work: ${runtime} is missing or empty`);
  else if (!record) report('record-damaged', `the install record ${recordPath(layout)} is missing`);
  if (!record) return findings;
  if (![record.node, record.nodeAlias].some(isExecutable)) {
    report('node-gone', `the trampolines point at a Node that is gone: ${record.node}`);
  }
  const entry = resolve(layout.home, record.entry);
  if (!existsSync(entry)) report('hookline-gone', `the part of hookline that the trampolines call is gone: ${entry}`);
  return findings;
}

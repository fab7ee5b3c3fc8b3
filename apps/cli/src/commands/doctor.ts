import { diagnose, repair } from '@hookline/doctor';
import { Flags, HooklineCommand, printAdvice, printJson, printWarnings } from '../frame/index.ts';
import { showFindings, showRepair } from '../health/show-findings.ts';

export default class Doctor extends HooklineCommand {
  static override usage = '[--fix] [--json]';

  static override description =
    `Checks the trampolines, the config, each hook's program, Git LFS, and what waits for you. It runs no hook. Each problem comes with its fix, and the status is 1 if there is one.

--fix makes the same install again, which puts trampolines back and chains to whatever replaced them. It never approves a hook, makes a script executable or edits one. The status is then 1 if a problem is left.`;

  static override examples = [
    { description: 'why did my hook not run?', command: 'hookline doctor' },
    { description: 'after another tool overwrote a trampoline', command: 'hookline doctor --fix' },
  ];

  static override flags = {
    fix: Flags.boolean({ description: 'make the repairs that are safe' }),
    json: Flags.boolean({ description: 'print the findings as JSON' }),
  };

  async run(): Promise<number> {
    const { flags } = await this.parse(Doctor);
    const repaired = flags.fix ? await repair() : undefined;
    const findings = repaired?.findings ?? (await diagnose());
    printWarnings(repaired?.warnings ?? []);
    if (flags.json) printJson({ findings, fixed: repaired?.fixed ?? [], changes: repaired?.changes ?? [] });
    else printAdvice(repaired ? showRepair(repaired) : showFindings(findings));
    return findings.length > 0 ? 1 : 0;
  }
}

import { previewHooks, runAndReport } from '@hookline/core';
import { parseGitInteger } from '@hookline/model';
import { suggestCheckForHook, suggestCheckForPaths, suggestCheckForUsage } from '../check/suggest-check.ts';
import {
  Args,
  Flags,
  HooklineCommand,
  print,
  printDiagnostic,
  printWarnings,
  UsageError,
  unknownEventFlags,
} from '../frame/index.ts';
import { longLine } from '../listing/formats.ts';

const jobsFlag = Flags.custom({
  async parse(text: string): Promise<number> {
    const jobs = parseGitInteger(text);
    if (jobs === undefined) throw new UsageError(`bad value '${text}' for --jobs`, 'it takes a number');
    return jobs;
  },
});

function noHook(event: string, ignoreMissing: boolean): number {
  if (ignoreMissing) return 0;
  printDiagnostic('error', { message: `no hooks found for event '${event}'; pass --ignore-missing if that is fine` });
  return 1;
}

export default class Run extends HooklineCommand {
  static override usage =
    '[--allow-unknown-hook-name] [--ignore-missing] [--to-stdin=<path>] [-j <n>] [--only <name>] [--all-files] [--dry-run] <event> [-- <args>]';

  static override description =
    `It stands in for \`git hook run\` of Git 2.55, and needs no trampoline. Git-form hooks run first, then hookcmds, then the hooks-directory script. Each starts at the top of the work tree with the words after \`--\` as its arguments, and its stdout goes to stderr. To run hooks on files of your choice, or in CI, use \`hookline check\`.

The status is that of the hooks, or-ed together; a hook that runs out of time counts as 124. It is 1 if the event is unknown or has no hook.`;

  static override examples = [
    { description: 'run what a commit would run', command: 'hookline run pre-commit' },
    { description: 'run one hook of that commit', command: 'hookline run --only format pre-commit' },
    { description: 'pass arguments to the hooks', command: 'hookline run commit-msg -- .git/COMMIT_EDITMSG' },
  ];

  static override args = { event: Args.string({ description: 'the event, such as pre-commit', required: true }) };

  static override flags = {
    ...unknownEventFlags,
    'ignore-missing': Flags.boolean({ description: 'exit with 0 if the event has no hook' }),
    'to-stdin': Flags.string({ helpValue: '<path>', description: 'give this file to every hook as stdin' }),
    jobs: jobsFlag({ char: 'j', helpValue: '<n>', description: 'run up to <n> hooks at once; -1 is one for each CPU' }),
    only: Flags.string({ helpValue: '<name>', multiple: true, description: 'run this hook and no other' }),
    'all-files': Flags.boolean({ description: 'give hooks with `files` all tracked files that match' }),
    'dry-run': Flags.boolean({ description: 'print what would run, and run nothing' }),
  };

  static override completes = { event: 'events', only: 'hooks', 'to-stdin': 'files' } as const;
  static override gitFlags = ['allow-unknown-hook-name', 'ignore-missing', 'to-stdin', 'jobs'];

  protected override readonly passesOn = true;

  async run(): Promise<number> {
    const { args, flags } = await this.parse(Run).catch((error) => suggestCheckForUsage(this.argv, error));
    const options = {
      allowUnknownEvent: flags['allow-unknown-hook-name'],
      args: this.passedOn,
      stdin: flags['to-stdin'] === undefined ? undefined : { file: flags['to-stdin'] },
      jobs: flags.jobs,
      only: flags.only,
      allFiles: flags['all-files'],
    };
    if (flags['dry-run']) {
      const { hooks, warnings } = await previewHooks(args.event, options);
      printWarnings(warnings);
      print(hooks.map((hook) => `${longLine(hook)}\n`).join(''));
      return hooks.length > 0 ? 0 : noHook(args.event, flags['ignore-missing']);
    }
    suggestCheckForPaths(args.event, this.passedOn);
    const { results, status, endedBy } = await runAndReport(args.event, options).catch((error) =>
      suggestCheckForHook(args.event, error),
    );
    // A shell stops its script or loop only if its child died of the signal.
    if (endedBy) process.kill(process.pid, endedBy);
    return results.length > 0 ? status : noHook(args.event, flags['ignore-missing']);
  }
}

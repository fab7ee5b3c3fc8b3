import { asUserStartsIt, diagnosticOf, formatDiagnostic, stderrScreen } from '@hookline/core';
import {
  installGlobal,
  installMany,
  installTemplate,
  type ManyOptions,
  scanForRepositories,
  uninstallGlobal,
  uninstallTemplate,
} from '@hookline/trampolines';
import { requireSupportedPlatform } from '@hookline/trampolines/internal';
import { checkRequest, type InstallRequest, scanFolders } from './flags.ts';
import { asWarning, isRepository } from './if-repo.ts';
import { printOutcome, printResult, printTotals, type Reporting } from './report.ts';

async function namedRepositories(request: InstallRequest): Promise<readonly string[]> {
  const { flags, repositories } = request;
  const elsewhere = flags.global || flags.template || scanFolders(request).length > 0;
  const named = repositories.length > 0 || elsewhere ? repositories : ['.'];
  const exist = flags['if-repo'] ? await Promise.all(named.map(isRepository)) : undefined;
  return named.filter((_, at) => exist?.[at] ?? true);
}

async function actOnRepositories(request: InstallRequest, reporting: Reporting): Promise<number> {
  const { flags, uninstall } = request;
  const named = await namedRepositories(request);
  const scans = scanFolders(request).map(scanForRepositories);
  if (named.length + scans.length === 0) return 0;
  for (const warning of scans.flatMap(({ warnings }) => warnings))
    reporting.screen.write(formatDiagnostic('warning', warning, reporting.screen.colour));
  const found = scans.flatMap(({ repositories }) => repositories);
  let done = 0;
  let alone = scans.length === 0;
  const options: ManyOptions = {
    uninstall,
    dryRun: reporting.dryRun,
    lean: flags.lean === true,
    trust: flags.trust === true,
    recurseSubmodules: flags['recurse-submodules'] === true,
    tops: new Set(found),
    onResult(result, total) {
      alone &&= total === 1;
      if (!alone) printResult(result, reporting, `[${++done}/${total}]`);
    },
  };
  const results = await installMany([...named, ...found], options);
  const [only] = results;
  if (!alone || !only) printTotals(results, reporting);
  else if ('error' in only) throw only.error;
  else printResult(only, reporting);
  return results.some((result) => 'error' in result && !(flags['if-repo'] && asWarning(result.error))) ? 1 : 0;
}

/** Does what `hookline-install` does for a command line, prints as it does, and gives its exit status. */
export async function runInstaller(request: InstallRequest): Promise<number> {
  const { flags, uninstall } = request;
  const screen = stderrScreen();
  const dryRun = flags['dry-run'] === true;
  // npm runs `prepare` when it packs, and passes its stdout on as part of the answer.
  const output = flags['if-repo'] ? process.stderr : process.stdout;
  const reporting: Reporting = {
    uninstall,
    dryRun,
    screen,
    print: (line) => output.write(`${asUserStartsIt(line)}\n`),
  };
  let status = 129;
  try {
    checkRequest(request);
    status = 128;
    if (!uninstall) requireSupportedPlatform();
    if (flags.global) printOutcome(await (uninstall ? uninstallGlobal : installGlobal)({ dryRun }), reporting);
    if (flags.template) printOutcome(await (uninstall ? uninstallTemplate : installTemplate)({ dryRun }), reporting);
    return await actOnRepositories(request, reporting);
  } catch (error) {
    const warning = flags['if-repo'] ? asWarning(error) : undefined;
    if (warning) {
      screen.write(formatDiagnostic('warning', warning, screen.colour));
      return 0;
    }
    screen.write(formatDiagnostic(status === 129 ? 'error' : 'fatal', diagnosticOf(error), screen.colour));
    return status;
  }
}

import { join } from 'node:path';
import { hasFile } from '../../setups/project.ts';
import { callsOf, dependenciesOf } from '../node-package.ts';
import { documentIn, filesNamed, outermost, type ProjectScan, tableAt } from '../scan.ts';
import { narrowedTo } from '../script-targets.ts';
import { missingProgram, type Skipped, type ToolSpec, type Usage } from '../tool.ts';

/** Finds `deno fmt` or `deno lint`. Beside a `package.json`, a `deno.json` may be there only to publish the package. */
export function findDeno(scan: ProjectScan, { command, files }: ToolSpec): Usage[] {
  const [, verb = ''] = command.split(' ');
  return outermost(filesNamed(scan, /^deno\.jsonc?$/)).flatMap(({ folder, marker, file }) => {
    const config = documentIn(scan, file);
    const tasks = scan.tasks + JSON.stringify(config.tasks ?? '');
    const isCalled = tasks.includes(`deno ${verb}`) || callsOf(scan, folder, 'deno').some(([first]) => first === verb);
    if (!isCalled && !(verb in config) && hasFile(scan, join(folder, 'package.json'))) return [];
    // Deno applies `exclude` to the files that it is passed, but not `include`.
    const included = [tableAt(config, verb).include ?? []].flat().map(String);
    return {
      folder,
      marker,
      files: narrowedTo(scan, folder, included, files),
      missing: missingProgram(scan, 'deno', 'Deno'),
    };
  });
}

/** Two formatters would undo each other's work. */
export const findDenoFmt = (scan: ProjectScan, tool: ToolSpec): (Usage | Skipped)[] =>
  findDeno(scan, tool).map((usage) => {
    const other = ['prettier', '@biomejs/biome', 'oxfmt'].find((name) => name in dependenciesOf(scan, usage.folder));
    return other ? { folder: usage.folder, why: `${other} formats the same files` } : usage;
  });

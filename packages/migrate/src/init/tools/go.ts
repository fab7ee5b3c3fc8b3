import { filesNamed, folderOf, nearestWith, type ProjectScan, textIn } from '../scan.ts';
import { flagsOf, taskCalls } from '../tasks.ts';
import { everywhere, missingProgram, type Skipped, type ToolSpec, type Usage } from '../tool.ts';

/** Folders and files that `./...` leaves out. */
const IGNORED = /(^|\/)(vendor\/|testdata\/|[_.])/;
const BUILD_FLAGS =
  /--?(build-)?tags[= ][\w,]+|-short|-(composites|copylocks|printf|structtag|unsafeptr|unreachable)=false/;

/** gofmt has no config, so one hook serves every module. */
export const findGofmt = (scan: ProjectScan): Usage[] =>
  filesNamed(scan, /^go\.(mod|work)$/).length > 0 ? [everywhere(scan, 'gofmt', 'Go')] : [];

/** The flags that every call of a command in the project's tasks has. */
function commonFlags(scan: ProjectScan, command: string): string[] {
  const [first = [], ...others] = taskCalls(scan, command).map((call) => flagsOf(call, BUILD_FLAGS));
  return first.filter((flag) => others.every((flags) => flags.includes(flag)));
}

/** Runs a command in each module. `./...` fails in a module without packages, such as one that only pins tools. */
export function findGoModules(scan: ProjectScan, { command }: Pick<ToolSpec, 'command'>): Usage[] {
  const sources = scan.files.filter((file) => file.endsWith('.go') && !IGNORED.test(file));
  const hasPackage = (folder: string): boolean =>
    sources.some(
      (file) =>
        nearestWith(scan, folderOf(file), 'go.mod') === folder &&
        !/^\/\/go:build (tools|ignore)/m.test(textIn(scan, file)),
    );
  const flags = commonFlags(scan, command.split(' ').slice(0, 2).join(' '));
  const usage = {
    command: command.replace('./...', [...flags, './...'].join(' ')),
    missing: missingProgram(scan, 'go', 'Go'),
  };
  return filesNamed(scan, /^go\.mod$/).flatMap(({ folder, marker, file }) => {
    if (sources.length === 0) return { ...usage, folder, marker, files: ['*.go'] };
    return !IGNORED.test(file) && hasPackage(folder) ? { ...usage, folder, marker } : [];
  });
}

/** golangci-lint looks for its config from the module's folder upwards. */
export function findGolangciLint(scan: ProjectScan, tool: ToolSpec): (Usage | Skipped)[] {
  const isUsed = filesNamed(scan, /^\.golangci\.\w+$/).length > 0 || /^[^#\n]*golangci-lint/m.test(scan.tasks);
  if (!isUsed) return [];
  if (/only-new-issues: *true|golangci-lint.* --new\b/.test(scan.tasks)) {
    return [{ folder: '', why: 'CI reports only new issues, and a hook would fail on the old ones' }];
  }
  return findGoModules(scan, tool).map((usage) => {
    const isGoTool = /\/cmd\/golangci-lint\s*$/m.test(textIn(scan, `./${usage.folder}/go.mod`));
    if (isGoTool) return { ...usage, command: `go tool ${usage.command}` };
    return { ...usage, missing: usage.missing ?? missingProgram(scan, 'golangci-lint') };
  });
}

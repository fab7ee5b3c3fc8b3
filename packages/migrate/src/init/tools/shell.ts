import { hasProgram } from '../../setups/project.ts';
import { callsOf, packageFolders, scriptsOf } from '../node-package.ts';
import { filesNamed, type ProjectScan, textIn } from '../scan.ts';
import { flagsOf, taskCalls } from '../tasks.ts';
import { everywhere, type ToolSpec, type Usage } from '../tool.ts';

const SHFMT_STYLE =
  /(-i|--indent)[= ]\d+|-(s|bn|ci|sr|kp|fn)|--(simplify|binary-next-line|case-indent|space-redirects|keep-padding|func-next-line)/;
const SHFMT_KEYS = /^\s*(shell_variant|binary_next_line|switch_case_indent|space_redirects|function_next_line)\b/m;

function isCalled(scan: ProjectScan, program: string): boolean {
  const scripts = packageFolders(scan).flatMap((folder) => [...scriptsOf(scan, folder).values()]);
  return [scan.tasks, ...scripts].some((text) => new RegExp(`^[^#\\n]*\\b${program}\\b`, 'im').test(text));
}

/** A directive may come with a copied script, so it counts only if ShellCheck is installed. */
export function findShellcheck(scan: ProjectScan): Usage[] {
  const hasDirective = (file: string): boolean =>
    /\.(ba)?sh$/.test(file) && /^\s*# *shellcheck \w+=/m.test(textIn(scan, file));
  const isUsed =
    filesNamed(scan, /^\.?shellcheckrc$/).length > 0 ||
    isCalled(scan, 'shellcheck') ||
    (hasProgram(scan, 'shellcheck') && scan.ownFiles.some(hasDirective));
  return isUsed ? [everywhere(scan, 'shellcheck', 'ShellCheck')] : [];
}

/** shfmt takes its style from flags, or without any from `.editorconfig`. */
export function findShfmt(scan: ProjectScan, { command }: ToolSpec): Usage[] {
  if (!isCalled(scan, 'shfmt') && !SHFMT_KEYS.test(textIn(scan, '.editorconfig'))) return [];
  const calls = [...taskCalls(scan, 'shfmt'), ...callsOf(scan, '', 'shfmt')];
  const style = calls.map((call) => flagsOf(call, SHFMT_STYLE)).find((flags) => flags.length > 0) ?? [];
  return [{ ...everywhere(scan, 'shfmt'), command: [command, ...style].join(' ') }];
}

// Limits a hook to the paths that package scripts give the tool, as in `prettier --check src`, since other files may be
// generated. If the scripts are unclear, the hook gets every file.
import { join, normalize } from 'node:path';
import { callsOf, packageFolders } from './node-package.ts';
import { isBelow, type ProjectScan } from './scan.ts';

/** Only these scripts count: others may run the tool on files that they generate. */
const CHECKING_SCRIPT = /lint|format|fmt|prettier|pretty|style|check|fix|^test$/i;
const FLAG_ALONE =
  /^(-[wlu]|--(write|check|list-different|ignore-unknown|fix|cache|quiet|color|allow-empty-input|deny-warnings|report-unused-disable-directives|no-[\w-]+))$/;
const FLAG_WITH_VALUE =
  /^(-[cf]|--(config|ignore-path|ignore-pattern|cache-location|cache-strategy|ext|max-warnings|log-?level|format(ter)?|plugin|custom-syntax))$/;
/** Globs that match at least as much in `files` as they do for the tools. */
const PLAIN_GLOB = /^!?(?!\.\.|\/)[\w.@*?{},/ -]+$/;

/** The file arguments of a call; undefined if one might be an unknown flag's value. */
function operandsOf(program: string, words: readonly string[]): string[] | undefined {
  const isAlone = (flag: string): boolean => FLAG_ALONE.test(flag) || (flag === '-c' && program === 'prettier');
  const operands: string[] = [];
  for (const [at, word] of words.entries()) {
    const before = words[at - 1] ?? '';
    if (word.startsWith('-')) continue;
    if (!before.startsWith('-') || isAlone(before)) operands.push(word);
    else if (!FLAG_WITH_VALUE.test(before)) return undefined;
  }
  return operands;
}

/** The `files` line for an operand. `kinds` is the glob to append if the operand is a folder. */
function lineFor(scan: ProjectScan, folder: string, operand: string, kinds: string): string {
  const path = normalize(operand.replace(/^!/, '')).replace(/\/$/, '');
  if (path === '.') return kinds;
  const isFolder = /^[^*.]*\{[^*.]*$/.test(path) || scan.files.some((file) => isBelow(file, join(folder, path)));
  if (operand.startsWith('!')) return `!**/${path.replace(/^\*\*\//, '')}${isFolder ? '/**' : ''}`;
  return isFolder ? `${path}/${kinds}` : path;
}

/** Narrows `files` to the paths in the package's scripts. */
export function narrowedToScripts(
  scan: ProjectScan,
  folder: string,
  program: string,
  files: readonly string[],
): readonly string[] {
  const isCalledElsewhere =
    new RegExp(`\\b${program} `).test(scan.tasks.replace(/\brun(-script)? \S+/g, '')) ||
    packageFolders(scan).some((inner) => isBelow(inner, folder) && callsOf(scan, inner, program).length > 0);
  const calls = callsOf(scan, folder, program, (name) => CHECKING_SCRIPT.test(name)).map(
    (words) => operandsOf(program, words) ?? [],
  );
  const isClear = (operands: readonly string[]): boolean =>
    operands.some((operand) => !operand.startsWith('!')) && operands.every((operand) => PLAIN_GLOB.test(operand));
  if (isCalledElsewhere || !calls.every(isClear)) return files;
  // What one call excludes, another may check.
  const operands = calls.flat().filter((one) => !one.startsWith('!') || calls.every((call) => call.includes(one)));
  const narrowed = narrowedTo(scan, folder, operands, files);
  // A list of single files is likely to be out of date soon.
  return narrowed.some((line) => /^[^!]*\*/.test(line)) ? narrowed : files;
}

/** Narrows `files`, whose first line is the glob of file extensions, to some folders, files and globs. */
export function narrowedTo(
  scan: ProjectScan,
  folder: string,
  operands: readonly string[],
  files: readonly string[],
): readonly string[] {
  const [kinds = '*', ...exclusions] = files;
  const lines = [...new Set(operands.map((operand) => lineFor(scan, folder, operand, kinds)))];
  const isNarrower = !lines.includes(kinds) && lines.some((line) => !line.startsWith('!'));
  return isNarrower ? [...lines, ...exclusions] : files;
}

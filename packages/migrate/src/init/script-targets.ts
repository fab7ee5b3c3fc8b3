// A project often says what a tool is for only in its scripts, as in `prettier --check src`. The rest may be generated,
// or unknown to the tool's config. Wherever the scripts leave a doubt, the hook gets every file.
import { join, normalize } from 'node:path';
import { callsOf, packageFolders } from './node-package.ts';
import { isBelow, type Survey } from './survey.ts';

/** Another script may use the tool on a few files that it has just generated. */
const CHECKING_SCRIPT = /lint|format|fmt|prettier|pretty|style|check|fix|^test$/i;
const FLAG_ALONE =
  /^(-[wlu]|--(write|check|list-different|ignore-unknown|fix|cache|quiet|color|allow-empty-input|deny-warnings|report-unused-disable-directives|no-[\w-]+))$/;
const FLAG_WITH_VALUE =
  /^(-[cf]|--(config|ignore-path|ignore-pattern|cache-location|cache-strategy|ext|max-warnings|log-?level|format(ter)?|plugin|custom-syntax))$/;
/** What `files` reads as the tools do, or more widely. */
const PLAIN_GLOB = /^!?(?!\.\.|\/)[\w.@*?{},/ -]+$/;

/** The arguments of a call that name files; undefined if there is no telling them from the value of a flag. */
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

/** The `files` line for an operand, where `kinds` is the glob of what the tool reads in a folder such as `src` or `{src,test}`. */
function lineFor(survey: Survey, folder: string, operand: string, kinds: string): string {
  const path = normalize(operand.replace(/^!/, '')).replace(/\/$/, '');
  if (path === '.') return kinds;
  const isFolder = /^[^*.]*\{[^*.]*$/.test(path) || survey.files.some((file) => isBelow(file, join(folder, path)));
  if (operand.startsWith('!')) return `!**/${path.replace(/^\*\*\//, '')}${isFolder ? '/**' : ''}`;
  return isFolder ? `${path}/${kinds}` : path;
}

/** A tool's `files`, whose first line has the kinds of file that it reads, cut down to what the package's scripts give it. */
export function narrowedToScripts(
  survey: Survey,
  folder: string,
  program: string,
  files: readonly string[],
): readonly string[] {
  const [kinds = '*', ...exclusions] = files;
  const isCalledElsewhere =
    new RegExp(`\\b${program} `).test(survey.tasks.replace(/\brun(-script)? \S+/g, '')) ||
    packageFolders(survey).some((inner) => isBelow(inner, folder) && callsOf(survey, inner, program).length > 0);
  const calls = callsOf(survey, folder, program, CHECKING_SCRIPT).map((words) => operandsOf(program, words) ?? []);
  const isClear = (operands: readonly string[]): boolean =>
    operands.some((operand) => !operand.startsWith('!')) && operands.every((operand) => PLAIN_GLOB.test(operand));
  if (isCalledElsewhere || !calls.every(isClear)) return files;
  // What one call excludes, another may check.
  const operands = calls.flat().filter((one) => !one.startsWith('!') || calls.every((call) => call.includes(one)));
  const lines = [...new Set(operands.map((operand) => lineFor(survey, folder, operand, kinds)))];
  const isNarrower = !lines.includes(kinds) && lines.some((line) => /^[^!]*\*/.test(line));
  return isNarrower ? [...lines, ...exclusions] : files;
}

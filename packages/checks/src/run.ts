import { readFileSync } from 'node:fs';
import type { GitContext } from '@hookline/git';
import { type Builtin, parseBuiltin, parseRegExp, parseSize } from '@hookline/model/internal';
import { conventionalCommit, protectBranch } from './checks/commit.ts';
import * as fixers from './checks/fixers.ts';
import { largeFiles } from './checks/large-files.ts';
import { portableNames } from './checks/portable-names.ts';
import { conflictMarkers, forbiddenLines, privateKeys } from './checks/search.ts';
import { executablesOf, shebang } from './checks/shebangs.ts';
import { isSimpleYaml } from './checks/simple-yaml.ts';
import { symlinks } from './checks/symlinks.ts';
import { syntaxCheck } from './checks/syntax.ts';
import { decode, isBinary, isUtf8Text, searchable } from './encoding.ts';
import { CheckError } from './error.ts';
import { type CheckedFile, type FileReader, onDisk, openFiles } from './files.ts';
import { type CheckFinding, type Problem, toFindings } from './finding.ts';
import { type Limits, mapInterruptibly } from './interruptible.ts';
import { type ContentCheck, hasContent, scanFiles } from './scan.ts';
import { replaceContent } from './write.ts';

/** What a check judges. Each check takes the part that it needs. */
export interface BuiltinInput extends Limits {
  readonly reader?: FileReader;
  /** From the top of the work tree. The check reads all of them, whatever their names. */
  readonly paths?: readonly string[];
  /** For `large-files`: pass a file that an earlier commit has already. */
  readonly onlyNew?: boolean;
  /** For `protect-branch`: the branches that would change. */
  readonly branches?: readonly string[];
  /** For `conventional-commit`, or for `forbid` in place of files: the message, without Git's comments. */
  readonly message?: string;
}

const FIXERS: Partial<Record<Builtin['name'], fixers.Fixer>> = {
  'trailing-whitespace': fixers.trailingWhitespace,
  'final-newline': fixers.finalNewline,
  'line-endings': fixers.lineEndings,
  'byte-order-mark': fixers.byteOrderMark,
};

/** These name the pattern of `forbid`, so they would always match it. */
const HOOK_CONFIG = /(^|\/)(\.hookline|hookset)\.gitconfig$/;

function requireBuiltin(text: string): Builtin {
  const builtin = parseBuiltin(text);
  if ('problem' in builtin) throw new CheckError('bad-check', builtin.problem);
  return builtin;
}

function required<K extends keyof BuiltinInput>(input: BuiltinInput, key: K): NonNullable<BuiltinInput[K]> {
  const value = input[key];
  if (value === undefined) throw new CheckError('missing-input', `this check needs \`${key}\``);
  return value;
}

function editsOf({ name, options }: Builtin, bytes: string, file: CheckedFile): fixers.Edit[] {
  const edits = FIXERS[name]?.(bytes, file, options) ?? [];
  return edits.length > 0 && fixers.isPlainText(bytes) ? edits : [];
}

const searching =
  (find: (text: string, file: CheckedFile) => Problem[], toText = searchable): ContentCheck['inspect'] =>
  (bytes, file) => {
    if (isBinary(bytes)) return [];
    const text = toText(bytes);
    return toFindings(file.path, text, find(text, file));
  };

async function checkFiles(builtin: Builtin, input: BuiltinInput): Promise<CheckFinding[]> {
  const { name, maxSize } = builtin;
  const [option] = builtin.options;
  const reader = required(input, 'reader');
  const paths = required(input, 'paths');
  if (name === 'portable-names') return portableNames(reader, paths);
  const files = await reader.describe(paths);
  if (files.length === 0) return [];
  const scan = (inspect: ContentCheck['inspect'], chosen = files): Promise<CheckFinding[]> =>
    scanFiles(reader, chosen, { ...input, maxSize, inspect, mayNeverEnd: name === 'forbid' });
  switch (name) {
    case 'large-files':
      return largeFiles(reader, files, parseSize(option ?? '500KB'), input.onlyNew ?? false);
    case 'symlinks':
      return symlinks(reader, files);
    case 'shebangs':
      return scan(shebang, await executablesOf(reader, files));
    case 'conflict-markers':
      return scan(searching(conflictMarkers));
    case 'private-keys':
      return scan(searching(privateKeys));
    case 'json':
    case 'toml':
    case 'xml':
      return scan(await syntaxCheck(name));
    case 'yaml': {
      const hard = new Set<CheckedFile>();
      const unread = await scan((bytes, file) => {
        if (!isUtf8Text(bytes) || !isSimpleYaml(decode(bytes))) hard.add(file);
        return [];
      });
      return hard.size === 0 ? unread : [...unread, ...(await scan(await syntaxCheck(name), [...hard]))];
    }
    case 'forbid': {
      if (option === undefined) return paths.map((path) => ({ path, message: 'this file is forbidden; remove it' }));
      const pattern = parseRegExp(option);
      const searched = files.filter(({ path }) => !HOOK_CONFIG.test(path));
      const inspect = searching((text) => forbiddenLines(text, pattern), decode);
      return scan(inspect, searched);
    }
    default: {
      const inspect: ContentCheck['inspect'] = (bytes, file) =>
        toFindings(file.path, bytes, editsOf(builtin, bytes, file)).map((finding) => ({ ...finding, isFixable: true }));
      const fixable = files.filter((file) => !fixers.isOffLimits(file));
      return scan(inspect, fixable);
    }
  }
}

/** Runs a check such as `json` or `large-files 2MB`, and changes nothing. Throws a {@link CheckError} if it cannot. */
export async function runBuiltin(check: string, input: BuiltinInput): Promise<CheckFinding[]> {
  const builtin = requireBuiltin(check);
  if (builtin.reads === 'branch') return protectBranch(required(input, 'branches'), builtin.options);
  if (builtin.reads === 'message') return conventionalCommit(required(input, 'message'), builtin.options);
  const [pattern] = builtin.name === 'forbid' ? builtin.options : [];
  if (pattern === undefined || input.message === undefined) return checkFiles(builtin, input);
  const search = (text: string): CheckFinding[] => toFindings('', text, forbiddenLines(text, parseRegExp(pattern)));
  const [findings = []] = await mapInterruptibly([input.message], search, input, true);
  return findings.map(({ line, message }) => ({ line, message }));
}

/** Mends these files on disk, and gives those that it has changed. Pass it the files of the fixable findings. */
export async function fixWithBuiltin(check: string, context: GitContext, paths: readonly string[]): Promise<string[]> {
  const builtin = requireBuiltin(check);
  const reader = openFiles(context);
  const fixed: string[] = [];
  for (const file of await reader.describe(paths)) {
    if (!hasContent(file) || fixers.isOffLimits(file) || file.size > (builtin.maxSize ?? 0) * 2 ** 20) continue;
    // Read just before the write, so that no edit made since the check is lost.
    const bytes = readFileSync(onDisk(context, file.path), 'latin1');
    const edits = editsOf(builtin, bytes, file);
    if (edits.length === 0) continue;
    replaceContent(onDisk(context, file.path), fixers.applyEdits(bytes, edits));
    fixed.push(file.path);
  }
  return fixed;
}

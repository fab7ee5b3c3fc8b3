import { parseArgsStringToArgv } from 'string-argv';
import { NoEquivalent } from '../found-hook.ts';

/** A `files` command that lists the staged or the pushed files. */
export interface FileList {
  /** The placeholder that `{files}` then stands for. */
  readonly placeholder: string;
  /** The pathspecs by which the command narrows the list. */
  readonly pathspecs: readonly string[];
}

/** By event: the placeholder, and the arguments of `git diff`, sorted, that compare what Git is about to record or send. */
const COMPARISONS: ReadonlyMap<string, [string, RegExp]> = new Map([
  ['pre-commit', ['{staged_files}', /^--(cached|staged)( HEAD)?$/]],
  ['pre-push', ['{push_files}', /^(@\{push\} HEAD|@\{push\}\.{2,3}(HEAD)?)$/]],
]);

/** Options that keep added and modified files in the list. lefthook drops deleted files itself. */
const keepsTheList = (word: string): boolean =>
  /^--(name-only|no-renames|no-color|no-ext-diff|diff-filter=((?=.*A)(?=.*M)[A-Z]+|[dtuxb]+))$/.test(word);

/** Reads a job's `files` command. Throws if it does more than list the staged or the pushed files. */
export function fileListOf(command: string, event: string): FileList {
  const [placeholder, compared] = COMPARISONS.get(event) ?? [];
  const words = parseArgsStringToArgv(command).filter((word) => word !== '--no-pager');
  const end = words.includes('--') ? words.indexOf('--') : words.length;
  const options = words.slice(2, end);
  const rest = options.filter((word) => !keepsTheList(word)).sort();
  // The shell would act on these, and on a glob that is not quoted.
  const isPlain = !/[|&;<>$`\\\n*?[#]/.test(command.trim().replace(/'[^']*'|"[^"$`\\]*"/g, ''));
  const isDiff = words[0] === 'git' && /^diff(-index)?$/.test(words[1] ?? '') && options.includes('--name-only');
  if (!placeholder || !isPlain || !isDiff || !compared?.test(rest.join(' '))) {
    const which = event === 'pre-push' ? 'pushed' : 'staged';
    throw new NoEquivalent(`its \`files\` command is not a plain list of the ${which} files`);
  }
  return { placeholder, pathspecs: words.slice(end + 1) };
}

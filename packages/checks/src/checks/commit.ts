// The checks that judge a commit's branch and message, and no files.
import { globMatcher } from '@hookline/model/internal';
import type { CheckFinding } from '../finding.ts';

export function protectBranch(branches: readonly string[], globs: readonly string[]): CheckFinding[] {
  const matchers = (globs.length > 0 ? globs : ['main', 'master']).map(globMatcher);
  return branches
    .filter((branch) => matchers.some((matches) => matches(branch)))
    .map((branch) => ({
      message: `the branch '${branch}' is protected; use another, as with \`git switch -c <name>\``,
    }));
}

const WRITTEN_BY_GIT = [
  /^Merge (branch|tag|commit|remote-tracking branch)(e?s)? '|^Merge (pull request #\d|[\da-f]{7,} into |\S*[/:]\S*( into |$))/,
  /^(Revert|Reapply) "/,
  /^(fixup|squash|amend)! /,
  /^Squashed (commit of the following:|'.*' (content|changes) from )/,
];

export function conventionalCommit(message: string, types: readonly string[]): CheckFinding[] {
  const [subject = '', second = ''] = message.replace(/^\s*\n|^\ufeff/, '').split(/\r?\n/);
  if (WRITTEN_BY_GIT.some((pattern) => pattern.test(subject))) return [];
  const type = /^(\p{L}[\p{L}\d-]*)(?:\([^()\s][^()]*\))?!?: +\S/u.exec(subject)?.[1];
  if (type === undefined) {
    const example = `${types[0] ?? 'fix'}: handle an empty list`;
    return [
      { line: 1, message: `the subject is not '<type>[(<scope>)][!]: <description>'; write it like '${example}'` },
    ];
  }
  if (types.length > 0 && !types.some((allowed) => allowed.toLowerCase() === type.toLowerCase())) {
    return [{ line: 1, message: `the type '${type}' is not allowed; use one of ${types.join(', ')}` }];
  }
  return second.trim() === ''
    ? []
    : [{ line: 2, message: 'the body follows the subject directly; leave a line empty' }];
}

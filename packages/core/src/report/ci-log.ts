// The commands by which a CI service folds its log. It obeys any text that looks like one, so other text is defused.
import type { CheckFinding } from '@hookline/checks';
import type { GitContext } from '@hookline/git';
import { visible } from '../text/quote.ts';
import { formatHeading } from './summary.ts';

/** How a log sets off the output of one hook. */
export interface LogFormat {
  /** The lines above and below it. `title` is one line, and that of a failure must not be folded away. */
  readonly section: (title: string, isFailure: boolean) => readonly [above: string, below: string];
  /** The line for a failure, where the service has a form that also shows outside the log, or beside a file. */
  readonly annotate?: (message: string, where?: Pick<CheckFinding, 'path' | 'line'>) => string;
  /** Whole lines, changed just enough that the service takes nothing in them for a command. */
  readonly defuse: (text: string) => string;
}

const plainLog = (colour: boolean): LogFormat => ({
  section: (title) => [formatHeading(title, colour), ''],
  defuse: (text) => text,
});

/** The runner reads `::` after any white space at the start of a line, and `##[` anywhere. */
const defuseForGitHub = (text: string): string =>
  text.replace(/^([^!-~\r\n\u2028\u2029]*):(?=:)/gm, '$1: ').replaceAll('##[', '## [');

const asGitHubData = (text: string): string => visible(text).replaceAll('%', '%25').replaceAll('##[', '## [');

const gitHubLog = (colour: boolean): LogFormat => ({
  // GitHub has no group that starts open.
  section: (title, isFailure) =>
    isFailure
      ? [defuseForGitHub(formatHeading(title, colour)), '']
      : [`::group::${asGitHubData(title)}\n`, '::endgroup::\n'],
  annotate(message, { path, line } = {}) {
    const file = asGitHubData(path ?? '').replace(/[:,]/g, encodeURIComponent);
    return `::error${file && ` file=${file}${line ? `,line=${line}` : ''}`}::${asGitHubData(message)}\n`;
  },
  defuse: defuseForGitHub,
});

function gitLabLog(): LogFormat {
  const defuse = (text: string): string => text.replace(/(section_(?:start|end)):(?=\d)/g, '$1: ');
  let count = 0;
  const section: LogFormat['section'] = (title, isFailure) => {
    const id = `${Math.floor(Date.now() / 1000)}:hookline_${process.pid}_${++count}`;
    const mark = (text: string): string => `\x1b[0K${text}\r\x1b[0K`;
    const start = mark(`section_start:${id}${isFailure ? '' : '[collapsed=true]'}`);
    return [`${start}${defuse(visible(title))}\n`, `${mark(`section_end:${id}`)}\n`];
  };
  return { section, defuse };
}

/** The kind of log that stderr leads to. */
export function logFor(env: GitContext['env'], colour: boolean): LogFormat {
  if (env.GITHUB_ACTIONS === 'true') return gitHubLog(colour);
  return env.GITLAB_CI === 'true' ? gitLabLog() : plainLog(colour);
}

import { join, normalize } from 'node:path';
import { quoteForShell } from '@hookline/core';
import { isExecutable } from '@hookline/legacy/internal';
import { asTable, asText, type Table } from '../documents.ts';
import { type HookBody, NoEquivalent } from '../found-hook.ts';
import { hasFile, type Project } from '../project.ts';
import { ADD_DOT_SLASH, nameFor, writesIndex } from '../shell.ts';
import { withPassArgs } from '../steps.ts';
import { conditionsOf } from './conditions.ts';
import { fileListOf } from './file-list.ts';
import { inheritedValues, type LefthookJob } from './jobs.ts';
import { fillPlaceholders } from './placeholders.ts';
import { rcPrefix } from './rc.ts';
import { selectionOf, viewUnderLefthook } from './selection.ts';

const KNOWN_KEYS =
  /^(name|run|script|runner|args|root|files|file_types|glob|exclude|tags|env|priority|timeout|interactive|use_stdin|stage_fixed|skip|only|fail_text)$/;
/** Such a command stages its own fixes, which is what `fix` is for. */
const STAGES = /\bgit (add|update-index)\b/;
const MILLISECONDS: Readonly<Record<string, number>> = { h: 3_600_000, m: 60_000, s: 1000, ms: 1 };

function timeoutOf(value: unknown): string | undefined {
  const text = asText(value, '`timeout`');
  if (text === '' || /^[\d.]+(ms|s|m|h)$/.test(text)) return text || undefined;
  if (!/^(\d+(ms|s|m|h))+$/.test(text)) throw new NoEquivalent(`\`timeout: ${text}\` is not a duration`);
  const parts = [...text.matchAll(/(\d+)(ms|s|m|h)/g)];
  return `${parts.reduce((sum, [, count, unit = '']) => sum + Number(count) * (MILLISECONDS[unit] ?? 0), 0) / 1000}s`;
}

function scriptRun(project: Project, config: Table, event: string, { own }: LefthookJob, root: string): string {
  const script = asText(own.script, '`script`');
  const folders = [
    config.source_dir ?? '.lefthook',
    config.source_dir_local ?? '.lefthook-local',
    '.config/lefthook',
    '.config/lefthook-local',
  ];
  const [path, second] = folders
    .map((folder) => join(asText(folder, '`source_dir`'), event, script))
    .filter((file) => hasFile(project, file));
  if (path === undefined || second !== undefined)
    throw new NoEquivalent(`there is ${path ? 'more than one' : 'no'} script of that name`);
  const runner = asText(own.runner, '`runner`');
  if (runner === '' && !isExecutable(join(project.top, path)))
    throw new NoEquivalent(`${path} is not executable and has no runner`);
  const up = root.replace(/[^/]+/g, '..');
  return [runner, quoteForShell(join(up, path)), asText(own.args, '`args`') || '{0}'].filter(Boolean).join(' ');
}

/**
 * Splits `env` into `env` keys and `export` statements. A value is exported if it has a `$` to expand, or if it must
 * override an `rc` file.
 */
function environmentOf({ layers }: LefthookJob, hasRc: boolean): { env: string[]; exports: string } {
  const variables: Table = Object.assign({}, ...layers.map(({ env }) => asTable(env, '`env`')));
  const pairs = Object.entries(variables).map(([name, value]) => ({ name, value: asText(value, name) }));
  const unsupported = pairs.find(({ name }) => !/^[A-Za-z_]\w*$/.test(name));
  if (unsupported) throw new NoEquivalent(`'${unsupported.name}' is not the name of a variable`);
  const quoted = (value: string): string => value.replace(/["`\\]|\$(?!\w|\{\w+\})/g, '\\$&');
  const isFixed = ({ value }: { value: string }): boolean => !hasRc && !value.includes('$');
  return {
    env: pairs.filter(isFixed).map(({ name, value }) => `${name}=${value}`),
    exports: pairs
      .filter((pair) => !isFixed(pair))
      .map(({ name, value }) => `export ${name}="${quoted(value)}"; `)
      .join(''),
  };
}

/** One job as a hook. Throws if it has no equivalent. */
export function convertJob(project: Project, config: Table, event: string, job: LefthookJob): HookBody {
  const { own, label } = job;
  const unknown = Object.keys(own).find((key) => !KNOWN_KEYS.test(key));
  if (unknown) throw new NoEquivalent(`hookline has nothing like \`${unknown}\``);
  if (Boolean(own.run) === Boolean(own.script)) throw new NoEquivalent('it needs either `run` or `script`');
  const root = normalize(inheritedValues(job, 'root').at(-1) ?? '.').replace(/^\.\/?$|\/$/, '');
  if (/^(\/|\.\.)/.test(root)) throw new NoEquivalent('its `root` is outside the work tree');
  const written = own.script
    ? scriptRun(project, config, event, job, root)
    : `${asText(own.run, '`run`')} ${asText(own.args, '`args`')}`;
  const templates: Table = { ...asTable(config.templates, '`templates`'), lefthook_job_name: quoteForShell(label) };
  const run = written.replace(/\{([\w-]+)\}/g, (whole, key: string) =>
    Object.hasOwn(templates, key) ? asText(templates[key], key) : whole,
  );
  const lister = inheritedValues(job, 'files').at(-1);
  const usesList = run.includes('{files}');
  // lefthook skips a `run` job whose `files` command lists nothing, even if the job has no `{files}`.
  const list = lister !== undefined && (usesList || !own.script) ? fileListOf(lister, event) : undefined;
  if (list?.pathspecs.length && /\{(staged|push)_files\}/.test(run)) {
    throw new NoEquivalent('it has two lists of files');
  }
  const { command, takesFiles } = fillPlaceholders(list ? run.replaceAll('{files}', list.placeholder) : run, event);
  const rc = rcPrefix(config, root);
  const { env, exports } = environmentOf(job, rc !== '');
  const selection = selectionOf(config, job, { event, root, takesFiles, list });
  const fix = (event === 'pre-commit' && (own.stage_fixed === true || STAGES.test(command))) || undefined;
  const hook: HookBody = {
    name: own.name && own.name !== own.script ? label : nameFor(label),
    command: rc + exports + (root && takesFiles ? ADD_DOT_SLASH : '') + command,
    extras: {
      dir: root || undefined,
      ...selection,
      fix,
      view: viewUnderLefthook(event, { ...selection, fix }),
      parallel: (job.parallel && !writesIndex(command)) || undefined,
      error: job.stops ? 'stop' : undefined,
      hint:
        asText(own.fail_text, '`fail_text`')
          .trim()
          .replace(/\s*\n\s*/g, ' ') || undefined,
      timeout: timeoutOf(own.timeout),
      env,
      interactive: own.interactive === true || undefined,
      ...conditionsOf(job),
    },
  };
  return withPassArgs(hook, event, own.use_stdin === true || own.interactive === true);
}

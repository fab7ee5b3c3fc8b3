import { basename, dirname, join } from 'node:path';
import { managerOf } from '@hookline/legacy';
import { type ProjectScan, scanProject } from '../../init/scan.ts';
import { asTexts } from '../documents.ts';
import { attempt, type Conversion, combine, dropOthers, leave, NoEquivalent, orLeave } from '../found-hook.ts';
import { hasFile, MIGRATED_EVENTS, type Project } from '../project.ts';
import { type PreCommitConfig, readPreCommitConfig } from './config.ts';
import { originOf, readEvent } from './event.ts';
import { defaultInvocation, findConfig, type Invocation, invocationIn } from './invocation.ts';
import { runAsScript, runOnFiles, skipName, skippedBy } from './remainder.ts';

const tool = 'pre-commit';
const CONVERTED_SETTINGS = /^(repos|files|exclude|fail_fast|default_stages|default_install_hook_types)$/;

/** The config to convert. Throws if it has to stay with its tool as a whole. */
function convertibleConfig(scan: ProjectScan, { program, file, flags }: Invocation): PreCommitConfig {
  const isNested = (other: string): boolean => /\/(prek\.toml|\.pre-commit-config\.ya?ml)$/.test(other);
  if (program === 'prek' && !flags.includes('--config') && scan.files.some(isNested)) {
    throw new NoEquivalent('prek also runs the configs in subfolders');
  }
  if (/(^| )(?!--config|--skip-on-missing-config)\S/.test(flags.replace(/--config \S+/, ''))) {
    throw new NoEquivalent(`${program} was installed with options (${flags})`);
  }
  return readPreCommitConfig(scan, file);
}

/** Adds what to know about a tool that some hooks still call. */
function withToolAdvice({ program, file, start, isMissing, isPersonal }: Invocation, own: Conversion): Conversion {
  if (!own.hooks.some(({ command }) => skippedBy(command) || command.startsWith(`${start} run `))) return own;
  const advice = [`keep ${program} and ${file}: a hook still calls them`];
  if (isMissing) advice.push(`install ${program}, which is not on PATH`);
  // As team hooks, the others would replace the tool's script for teammates, who lack the hook that calls it.
  const hooks = own.hooks.map((hook) => (isPersonal ? { ...hook, committed: false } : hook));
  return combine({ ...own, hooks }, { advice });
}

function readWhole(scan: ProjectScan, event: string, invocation: Invocation, why: string): Conversion {
  const origin = originOf(scan, event, invocation);
  const hasConfig = hasFile(scan, invocation.file);
  const isPlain = hasConfig && event === 'pre-commit' && !/installed with/.test(why);
  const body = (isPlain ? runOnFiles : runAsScript)(invocation, event, []);
  return combine({ hooks: [{ ...origin, ...body }] }, hasConfig ? leave(origin, 'the config', why) : {});
}

/** What a config has beyond the hooks of its events. */
function readRest({ settings, hooks }: PreCommitConfig, { program, file }: Invocation): Conversion {
  if (hooks.length === 0) return leave({ tool, file }, 'the config', 'it lists no hook');
  const manual = hooks.filter(({ stages }) => stages.length > 0 && stages.every((stage) => stage === 'manual'));
  const why = `it runs only by hand, with \`${program} run --hook-stage manual\``;
  return combine(
    ...manual.map((hook) => leave({ tool, file }, `hook '${skipName(hook)}'`, why)),
    dropOthers(file, settings, CONVERTED_SETTINGS),
  );
}

function readEvents(scan: ProjectScan, invocation: Invocation, withScript: readonly string[]): Conversion {
  const config = attempt(() => convertibleConfig(scan, invocation));
  const isWhole = config instanceof NoEquivalent;
  if (isWhole && withScript.length === 0 && !config.message.startsWith('prek')) throw config;
  const defaults = isWhole ? [] : asTexts(config.settings.default_install_hook_types, 'a hook type');
  const installed = withScript.length + defaults.length > 0 ? [...withScript, ...defaults] : ['pre-commit'];
  const events = MIGRATED_EVENTS.map((event) => {
    const isInstalled = installed.includes(event);
    if (isWhole && !isInstalled) return {};
    const own = isWhole
      ? readWhole(scan, event, invocation, config.message)
      : readEvent(scan, { event, invocation, config, isInstalled });
    return withToolAdvice(invocation, own);
  });
  return combine(...events, isWhole ? {} : readRest(config, invocation));
}

/** Reads the config of pre-commit or prek. `isCalled` says that some script starts the tool by its own means. */
export function readPreCommit(project: Project, isCalled: boolean): Conversion {
  const scripts = [...project.scripts].flatMap(([event, all]) => {
    const script = all.find(({ path, executable }) => executable && managerOf(path) === tool);
    return script ? [[event, script.path] as const] : [];
  });
  const file = findConfig(project);
  if (scripts.length === 0 && (!file || isCalled)) return combine();
  const scan = scanProject(project);
  if (file && scripts.length === 0) {
    return orLeave({ tool, file }, 'the config', () => readEvents(scan, defaultInvocation(scan, file), []));
  }
  // Each event may have been installed with a config of its own.
  const groups = new Map<string, { invocation: Invocation; events: string[] }>();
  const unreadable = scripts.map(([event, path]) =>
    orLeave({ tool, file: join(basename(dirname(path)), event) }, event, () => {
      const invocation = invocationIn(scan, path);
      groups.set(invocation.file, { invocation, events: [...(groups.get(invocation.file)?.events ?? []), event] });
      return {};
    }),
  );
  const read = [...groups.values()].map(({ invocation, events }) =>
    orLeave({ tool, file: invocation.file }, 'the config', () => readEvents(scan, invocation, events)),
  );
  return combine(...unreadable, ...read);
}

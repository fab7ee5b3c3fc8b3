// The other hook managers, each with the settings that make it fastest. JSON serves as YAML.
import { PROGRAMS } from './programs.mjs';

const eventsOf = ({ events = ['pre-commit'] }) => events;
const takesFiles = ({ files, passFiles = true }) => files !== undefined && passFiles;

/** Each event with its hooks. */
const byEvent = (hooks) =>
  [...new Set(hooks.flatMap(eventsOf))].map((event) => [event, hooks.filter((hook) => eventsOf(hook).includes(event))]);

/** The steps of a run: neighbours that are marked parallel share one. */
function stepsOf(hooks) {
  const steps = [];
  for (const [index, hook] of hooks.entries()) {
    if (hook.parallel && hooks[index - 1]?.parallel) steps.at(-1).push(hook);
    else steps.push([hook]);
  }
  return steps;
}

function lefthookJob(hook) {
  const { name, command, files, fix } = hook;
  const words = eventsOf(hook).includes('commit-msg') ? ' {1}' : takesFiles(hook) ? ' {staged_files}' : '';
  return { name, run: command + words, glob: files, stage_fixed: fix };
}

const lefthookStep = (step) =>
  step.length > 1 ? { group: { parallel: true, jobs: step.map(lefthookJob) } } : lefthookJob(step[0]);

const lefthookWith = (name, parallel) => ({
  name,
  manager: true,
  // Otherwise its script looks for the binary, and starts it once just to see that it works.
  env: { LEFTHOOK_BIN: PROGRAMS.lefthook },
  configure(repo, hooks) {
    const events = byEvent(hooks).map(([event, own]) => [event, { parallel, jobs: stepsOf(own).map(lefthookStep) }]);
    const config = { output: false, no_auto_install: true, skip_lfs: true, ...Object.fromEntries(events) };
    repo.write('lefthook.yml', JSON.stringify(config));
  },
  install: (repo) => repo.run([PROGRAMS.lefthook, 'install']),
});

function prekEntry(hook, priority) {
  const { name, command, files, fix } = hook;
  return {
    id: name,
    name,
    // It stops the commit when a hook leaves a change unstaged.
    entry: fix ? `then-stage ${command}` : command,
    language: 'system',
    stages: eventsOf(hook),
    priority,
    pass_filenames: takesFiles(hook) || eventsOf(hook).includes('commit-msg'),
    ...(files ? { files: { glob: `**/${files}` }, require_serial: true } : { always_run: true }),
  };
}

const prekWith = (name, parallel) => ({
  name,
  manager: true,
  env: { PREK_QUIET: '1' },
  configure(repo, hooks) {
    const entries = stepsOf(hooks).flatMap((step, index) => step.map((hook) => prekEntry(hook, parallel ? 0 : index)));
    const config = {
      default_install_hook_types: byEvent(hooks).map(([event]) => event),
      repos: [{ repo: 'local', hooks: entries }],
    };
    repo.write('.pre-commit-config.yaml', JSON.stringify(config));
    // It refuses to run with a config that is not staged.
    repo.git('add', '.pre-commit-config.yaml');
  },
  install: (repo) => repo.run([PROGRAMS.prek, 'install']),
});

export const lefthook = lefthookWith('lefthook', false);
export const parallelLefthook = lefthookWith('lefthook, parallel', true);
export const prek = prekWith('prek', false);

const scriptOf = (event, hooks) =>
  hooks.map(({ command }) => `${command}${event === 'commit-msg' ? ' "$1"' : ''}\n`).join('');

export const husky = {
  name: 'husky',
  manager: true,
  configure(repo, hooks) {
    for (const [event, own] of byEvent(hooks)) repo.write(`.husky/${event}`, scriptOf(event, own));
  },
  install: (repo) => repo.run(['node', PROGRAMS.husky]),
};

/** lint-staged overlaps only the commands of different globs, so `sh` overlaps those of one. */
function lintStagedCommand(step) {
  if (step.length === 1 && takesFiles(step[0])) return step[0].command;
  const starts = step.map((hook, index) => `${hook.command}${takesFiles(hook) ? ' "$@"' : ''} & job${index}=$!;`);
  const waits = step.map((_, index) => `wait $job${index} || failed=1;`);
  return `sh -c '${[...starts, ...waits].join(' ')} exit $failed' sh`;
}

/** Writes its config, and returns the line that starts it, without npx. It makes its backup only for a fix. */
function configureLintStaged(repo, hooks) {
  const tasks = hooks.map(({ files }) => [
    files,
    stepsOf(hooks.filter((hook) => hook.files === files)).map(lintStagedCommand),
  ]);
  repo.write('.lintstagedrc.json', JSON.stringify(Object.fromEntries(tasks)));
  const flags = `--quiet --relative --config .lintstagedrc.json${hooks.some(({ fix }) => fix) ? '' : ' --no-stash'}`;
  return `exec node "$LINT_STAGED" ${flags}\n`;
}

/** Started by a plain script, without husky. */
export const lintStaged = {
  name: 'lint-staged',
  manager: true,
  env: { LINT_STAGED: PROGRAMS.lintStaged },
  configure: (repo, hooks) =>
    repo.write('.git/hooks/pre-commit', `#!/bin/sh\n${configureLintStaged(repo, hooks)}`, 0o755),
  install() {},
};

export const huskyWithLintStaged = {
  ...lintStaged,
  name: 'husky + lint-staged',
  configure(repo, hooks) {
    for (const [event, own] of byEvent(hooks))
      repo.write(`.husky/${event}`, event === 'pre-commit' ? configureLintStaged(repo, own) : scriptOf(event, own));
  },
  install: husky.install,
};

/** The managers that run plain commands, both serial and parallel: which is faster depends on the machine. */
export const MANAGERS = [lefthook, parallelLefthook, prek, prekWith('prek, parallel', true), husky];

import { asTable, asText, asTexts, readDocument, type Table } from '../documents.ts';
import { NoEquivalent } from '../found-hook.ts';
import { type Project, readText } from '../project.ts';
import { findKnownHook, type KnownHook } from './known-hooks.ts';

/** One entry of a `hooks` list. */
export interface PreCommitHook {
  readonly id: string;
  readonly alias: string;
  readonly repo: string;
  readonly rev: string;
  readonly known: KnownHook | undefined;
  /** Its keys, over the defaults of its manifest where that is known. */
  readonly keys: Table;
  /** The events on which it runs. Empty for all. */
  readonly stages: readonly string[];
  /** The stages that the entry itself names. */
  readonly ownStages: readonly string[];
}

/** A config of pre-commit or prek. */
export interface PreCommitConfig {
  readonly settings: Table;
  readonly hooks: readonly PreCommitHook[];
}

/** Before version 3.2, three stages had no `pre-` in their names. */
const stagesIn = (value: unknown): string[] =>
  asTexts(value, '`stages`').map((stage) => stage.replace(/^(commit|push|merge-commit)$/, 'pre-$1'));

/** pre-commit reads YAML 1.1, in which `yes`, `no`, `on` and `off` are booleans. */
function withBooleans(table: Table): Table {
  const written = ['always_run', 'pass_filenames', 'fail_fast'].filter((key) => typeof table[key] === 'string');
  return { ...table, ...Object.fromEntries(written.map((key) => [key, /^(yes|on)$/i.test(String(table[key]))])) };
}

function tablesIn(value: unknown, what: string): Table[] {
  if (!Array.isArray(value)) throw new NoEquivalent(`${what} is not a list`);
  return value.map((item) => asTable(item, `an item of ${what}`));
}

/** Reads a config, in YAML or TOML. */
export function readPreCommitConfig(project: Project, file: string): PreCommitConfig {
  const settings = withBooleans(asTable(readDocument(project, file, { uniqueKeys: false }), 'it'));
  // `autoupdate --freeze` pins a commit, and names its version in a comment.
  const comments = readText(project, file).matchAll(/\b([\da-f]{40})\W*# *(?:frozen: )?(v?\d\S*)/g);
  const frozen = new Map([...comments].map(([, commit, version]) => [commit, version]));
  const hooks = tablesIn(settings.repos, '`repos`').flatMap((entry) =>
    tablesIn(entry.hooks, '`hooks`').map((own): PreCommitHook => {
      const id = asText(own.id, '`id`');
      const repo = asText(entry.repo, '`repo`');
      const pin = asText(entry.rev, '`rev`');
      const rev = frozen.get(pin) ?? pin;
      const known = findKnownHook(repo, rev, id);
      const keys = { ...known?.defaults, ...withBooleans(own) };
      const stages = [keys.stages, settings.default_stages].map(stagesIn).find((list) => list.length > 0) ?? [];
      return {
        id,
        alias: asText(own.alias, '`alias`'),
        repo,
        rev,
        known,
        keys,
        stages,
        ownStages: stagesIn(own.stages),
      };
    }),
  );
  return { settings, hooks };
}

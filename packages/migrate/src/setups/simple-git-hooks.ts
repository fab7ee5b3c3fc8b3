import { asTable, asText, packageKey, readDocument } from './documents.ts';
import { type Conversion, combine, NoEquivalent, orLeave, type SetupFile } from './found-hook.ts';
import { hasFile, MIGRATED_EVENTS, type Project } from './project.ts';
import { requireUnedited } from './scripts.ts';
import { callsLfs, hooksOfText, RUNS_LFS } from './steps.ts';

const tool = 'simple-git-hooks';
/** In the order in which the tool looks for them. package.json comes last. */
const FILES = [['.cjs', '.js', '.mjs'], ['.json']].flatMap((extensions) =>
  [`.${tool}`, tool].flatMap((name) => extensions.map((extension) => name + extension)),
);

function readEvent(project: Project, source: SetupFile, event: string, value: unknown): Partial<Conversion> {
  if (!MIGRATED_EVENTS.includes(event)) throw new NoEquivalent('it is not an event that hookline covers');
  const text = asText(value, 'the command');
  if (callsLfs(text)) throw new NoEquivalent(RUNS_LFS);
  if (text.trim() !== '') requireUnedited(project, event, tool, text);
  const committed = project.tracked.has(source.file);
  return { hooks: hooksOfText({ ...source, event, replaces: [tool], committed, usesNodeBin: false }, text) };
}

/** Reads the config of simple-git-hooks. */
export function readSimpleGitHooks(project: Project): Conversion {
  const inPackage = packageKey(project, tool);
  const own = FILES.find((name) => hasFile(project, name)) ?? (typeof inPackage === 'string' ? inPackage : undefined);
  if (!own && !inPackage) return combine();
  const source: SetupFile = { tool, file: own ?? 'package.json' };
  return orLeave(source, 'the config', () => {
    const { preserveUnused, ...events } = asTable(own ? readDocument(project, own) : inPackage, 'it');
    const parts = Object.entries(events).map(([event, value]) =>
      orLeave(source, event, () => readEvent(project, source, event, value)),
    );
    const loadsFile = project.repository.env.SIMPLE_GIT_HOOKS_RC;
    return combine(...parts, {
      dropped: preserveUnused === undefined ? [] : [{ file: source.file, key: 'preserveUnused' }],
      advice: loadsFile ? [`hookline does not load SIMPLE_GIT_HOOKS_RC (${loadsFile})`] : [],
    });
  });
}

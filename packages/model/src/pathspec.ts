import { parsePathspec, splitMagic } from './globs/magic.ts';
import { translateGlobs } from './globs/translate.ts';

/** A hook's `files`, seen from the top of the work tree. */
export interface AnchoredPathspecs {
  readonly pathspecs: readonly string[];
  /** False if one of them may match outside the hook's folder. */
  readonly inside: boolean;
}

function normalize(path: string): string {
  const parts: string[] = [];
  for (const part of path.split('/')) {
    if (part === '..' && parts.length > 0 && parts.at(-1) !== '..') parts.pop();
    else if (part !== '.' && part !== '') parts.push(part);
  }
  return parts.join('/');
}

const GLOB = /[*?[\\]/;

function inFolder(files: readonly string[], dir: string | undefined): AnchoredPathspecs {
  const folder = normalize(dir ?? '');
  if (folder === '') return { pathspecs: files, inside: true };
  if (folder.startsWith('..')) return { pathspecs: files, inside: false };
  let inside = true;
  let selects = false;
  const pathspecs = files.map((pathspec) => {
    const { magic, pattern } = parsePathspec(pathspec);
    const excludes = magic.includes('exclude');
    selects ||= !excludes;
    if (magic.includes('top') || pattern.split('/').includes('..')) inside = false;
    if (magic.includes('top') || `${pattern}/`.startsWith(`${folder}/`)) return pathspec;
    // An escape would turn a plain path into a glob, which no longer matches what is below it.
    if (GLOB.test(folder) && !GLOB.test(pattern)) return `:(literal${excludes ? ',exclude' : ''})${folder}/${pattern}`;
    const [prefix] = splitMagic(pathspec);
    return `${prefix}./${magic.includes('literal') ? folder : folder.replace(/[*?[\\]/g, '\\$&')}/${pattern}`;
  });
  return { pathspecs: selects ? pathspecs : [`:(literal)${folder}`, ...pathspecs], inside };
}

/**
 * `git ls-files` strips the common folder of its pathspecs from exclusions too, so beside `src/lib/*`, `:!*.md`
 * excludes everything. Adding `:/.git`, which matches no file, leaves no common folder.
 */
function withoutSharedFolder(pathspecs: readonly string[]): readonly string[] {
  const parsed = pathspecs.map(parsePathspec);
  const selecting = parsed.filter(({ magic }) => !magic.includes('exclude'));
  const shares = selecting.length > 0 && selecting.every(({ pattern }) => pattern.includes('/'));
  return shares && selecting.length < parsed.length ? [...pathspecs, ':/.git'] : pathspecs;
}

/** The Git pathspecs for a hook's `files`, prefixed with its `dir` unless they start with it already. */
export function anchorPathspecs(files: readonly string[], dir: string | undefined): AnchoredPathspecs {
  const { pathspecs, inside } = inFolder(translateGlobs(files), dir);
  return { pathspecs: withoutSharedFolder(pathspecs), inside };
}

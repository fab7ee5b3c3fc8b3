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
const excludes = (magic: string): boolean => (magic.startsWith(':(') ? /[(,]exclude[,)]/ : /[!^]/).test(magic);
const isFromTop = (magic: string): boolean => (magic.startsWith(':(') ? /[(,]top[,)]/ : /\//).test(magic);

/**
 * Reads pathspecs as Git would in `dir`, a folder given from the top of the work tree. One that already starts with
 * that folder is left as it is.
 */
export function anchorPathspecs(files: readonly string[], dir: string | undefined): AnchoredPathspecs {
  const folder = normalize(dir ?? '');
  if (folder === '') return { pathspecs: files, inside: true };
  if (folder.startsWith('..')) return { pathspecs: files, inside: false };
  let inside = true;
  let selects = false;
  const pathspecs = files.map((pathspec) => {
    const [, magic = '', pattern = ''] = /^(:\([^)]*\)|:[/!^]*:?)?(.*)$/s.exec(pathspec) ?? [];
    selects ||= !excludes(magic);
    if (isFromTop(magic) || pattern.split('/').includes('..')) inside = false;
    if (isFromTop(magic) || `${pattern}/`.startsWith(`${folder}/`)) return pathspec;
    // An escape would turn a plain path into a glob, which no longer matches what is below it.
    if (GLOB.test(folder) && !GLOB.test(pattern))
      return `:(literal${excludes(magic) ? ',exclude' : ''})${folder}/${pattern}`;
    return `${magic}./${/[(,]literal[,)]/.test(magic) ? folder : folder.replace(/[*?[\\]/g, '\\$&')}/${pattern}`;
  });
  return { pathspecs: selects ? pathspecs : [`:(literal)${folder}`, ...pathspecs], inside };
}

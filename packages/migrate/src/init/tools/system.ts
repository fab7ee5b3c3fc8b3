import { join, relative } from 'node:path';
import { hasFile, hasProgram } from '../../setups/project.ts';
import { packageFolders, scriptsOf } from '../node-package.ts';
import { ancestors, documentIn, filesNamed, folderOf, isBelow, type ProjectScan, tableAt, textIn } from '../scan.ts';
import type { ToolSpec, Usage } from '../tool.ts';

/** A project-wide usage of a program on PATH. */
const everywhere = (scan: ProjectScan, program: string, source: string): Usage => ({
  folder: '',
  marker: '',
  missing: hasProgram(scan, program) ? undefined : `install ${source}`,
});

/** gofmt has no config, so one hook serves every module. */
export const findGofmt = (scan: ProjectScan): Usage[] =>
  filesNamed(scan, /^go\.(mod|work)$/).length > 0 ? [everywhere(scan, 'gofmt', 'Go')] : [];

/** A crate's Rust edition; undefined for a workspace manifest without a crate. */
function editionOf(scan: ProjectScan, folder: string): string | undefined {
  const manifestIn = (one: string): unknown => documentIn(scan, join(one, 'Cargo.toml'));
  const crate = tableAt(manifestIn(folder), 'package');
  if (Object.keys(crate).length === 0) return undefined;
  const inherited = ancestors(folder).map((above) => tableAt(manifestIn(above), 'workspace', 'package').edition);
  const edition = tableAt(crate, 'edition').workspace ? inherited.find(Boolean) : crate.edition;
  return /^\d{4}$/.test(String(edition)) ? String(edition) : '2015';
}

/** What `cargo fmt` skips: the `ignore` list, and files named by `include!`. */
function unformattedPaths(scan: ProjectScan): string[] {
  const ignored = filesNamed(scan, /^\.?rustfmt\.toml$/).flatMap(({ folder, file }) =>
    [documentIn(scan, file).ignore ?? []].flat().map((path) => join(folder, `./${path}`)),
  );
  const included = scan.ownFiles
    .filter((file) => file.endsWith('.rs'))
    .flatMap((file) =>
      [...textIn(scan, file).matchAll(/\binclude!\(\s*"([^"]+\.rs)"/g)].map(([, path = '']) =>
        join(folderOf(file), path),
      ),
    );
  return [...new Set([...ignored, ...included.filter((path) => hasFile(scan, path))])];
}

/** rustfmt alone assumes Rust 2015, so each edition gets a hook that names it. */
export function findRustfmt(scan: ProjectScan, { command, files }: ToolSpec): Usage[] {
  const use = everywhere(scan, 'rustfmt', 'rustfmt');
  const crates = filesNamed(scan, /^Cargo\.toml$/).flatMap(({ folder, marker }) => {
    const edition = editionOf(scan, folder);
    return edition ? { ...use, folder, marker, command: command.replace('<edition>', edition) } : [];
  });
  const [first] = crates;
  if (!first) return [];
  const unformatted = unformattedPaths(scan);
  const exclusionsIn = (folder: string): string[] =>
    unformatted
      .filter((path) => isBelow(path, folder))
      .map((path) => `!**/${relative(folder, path) || '*'}${path.endsWith('.rs') ? '' : '/**'}`);
  return [{ ...first, folder: '' }, ...crates.filter((crate) => crate.command !== first.command)].map((crate) => ({
    ...crate,
    files: [...files, ...exclusionsIn(crate.folder)],
  }));
}

/** A directive may come with a copied script, so it counts only if ShellCheck is installed. */
export function findShellcheck(scan: ProjectScan): Usage[] {
  const scripts = packageFolders(scan).flatMap((folder) => [...scriptsOf(scan, folder).values()]);
  const hasDirective = (file: string): boolean =>
    /\.(ba)?sh$/.test(file) && /^\s*# *shellcheck \w+=/m.test(textIn(scan, file));
  const isUsed =
    filesNamed(scan, /^\.?shellcheckrc$/).length > 0 ||
    [scan.tasks, ...scripts].some((text) => /^[^#\n]*\bshellcheck\b/im.test(text)) ||
    (hasProgram(scan, 'shellcheck') && scan.ownFiles.some(hasDirective));
  return isUsed ? [everywhere(scan, 'shellcheck', 'ShellCheck')] : [];
}

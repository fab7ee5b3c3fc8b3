import { join, relative } from 'node:path';
import { hasFile, hasProgram } from '../../setups/project.ts';
import { packageFolders, scriptsOf } from '../node-package.ts';
import { documentIn, filesNamed, folderOf, isBelow, type Survey, tableAt, textIn, upFrom } from '../survey.ts';
import type { Tool, Use } from '../tool.ts';

/** One use for the whole project, of a program that comes from `PATH`. */
const everywhere = (survey: Survey, program: string, source: string): Use => ({
  folder: '',
  marker: '',
  missing: hasProgram(survey, program) ? undefined : `install ${source}`,
});

/** gofmt has no config, so one hook serves every module. */
export const findGofmt = (survey: Survey): Use[] =>
  filesNamed(survey, /^go\.(mod|work)$/).length > 0 ? [everywhere(survey, 'gofmt', 'Go')] : [];

/** As Cargo reads it. Undefined for the manifest of a workspace that is no crate itself. */
function editionOf(survey: Survey, folder: string): string | undefined {
  const manifestIn = (one: string): unknown => documentIn(survey, join(one, 'Cargo.toml'));
  const crate = tableAt(manifestIn(folder), 'package');
  if (Object.keys(crate).length === 0) return undefined;
  const inherited = upFrom(folder).map((above) => tableAt(manifestIn(above), 'workspace', 'package').edition);
  const edition = tableAt(crate, 'edition').workspace ? inherited.find(Boolean) : crate.edition;
  return /^\d{4}$/.test(String(edition)) ? String(edition) : '2015';
}

/** What `cargo fmt` passes over: the `ignore` list, and files that are only included, which need not be whole modules. */
function unformattedPaths(survey: Survey): string[] {
  const ignored = filesNamed(survey, /^\.?rustfmt\.toml$/).flatMap(({ folder, file }) =>
    [documentIn(survey, file).ignore ?? []].flat().map((path) => join(folder, `./${path}`)),
  );
  const included = survey.ownFiles
    .filter((file) => file.endsWith('.rs'))
    .flatMap((file) =>
      [...textIn(survey, file).matchAll(/\binclude!\(\s*"([^"]+\.rs)"/g)].map(([, path = '']) =>
        join(folderOf(file), path),
      ),
    );
  return [...new Set([...ignored, ...included.filter((path) => hasFile(survey, path))])];
}

/** Without Cargo, rustfmt takes every file for Rust 2015. Crates of another edition than the first get a hook of their own. */
export function findRustfmt(survey: Survey, { command, files }: Tool): Use[] {
  const use = everywhere(survey, 'rustfmt', 'rustfmt');
  const crates = filesNamed(survey, /^Cargo\.toml$/).flatMap(({ folder, marker }) => {
    const edition = editionOf(survey, folder);
    return edition ? { ...use, folder, marker, command: command.replace('<edition>', edition) } : [];
  });
  const [first] = crates;
  if (!first) return [];
  const unformatted = unformattedPaths(survey);
  const exclusionsIn = (folder: string): string[] =>
    unformatted
      .filter((path) => isBelow(path, folder))
      .map((path) => `!**/${relative(folder, path) || '*'}${path.endsWith('.rs') ? '' : '/**'}`);
  return [{ ...first, folder: '' }, ...crates.filter((crate) => crate.command !== first.command)].map((crate) => ({
    ...crate,
    files: [...files, ...exclusionsIn(crate.folder)],
  }));
}

/** Nearly every project has shell scripts, so those alone are no sign. A directive may have come with a copied script. */
export function findShellcheck(survey: Survey): Use[] {
  const scripts = packageFolders(survey).flatMap((folder) => [...scriptsOf(survey, folder).values()]);
  const hasDirective = (file: string): boolean =>
    /\.(ba)?sh$/.test(file) && /^\s*# *shellcheck \w+=/m.test(textIn(survey, file));
  const isUsed =
    filesNamed(survey, /^\.?shellcheckrc$/).length > 0 ||
    [survey.tasks, ...scripts].some((text) => /^[^#\n]*\bshellcheck\b/im.test(text)) ||
    (hasProgram(survey, 'shellcheck') && survey.ownFiles.some(hasDirective));
  return isUsed ? [everywhere(survey, 'shellcheck', 'ShellCheck')] : [];
}

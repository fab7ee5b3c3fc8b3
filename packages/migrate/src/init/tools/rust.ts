import { basename, join, relative } from 'node:path';
import { hasFile } from '../../setups/project.ts';
import {
  ancestors,
  documentIn,
  filesNamed,
  folderOf,
  isBelow,
  outermost,
  type ProjectScan,
  tableAt,
  textIn,
} from '../scan.ts';
import { flagsOf, taskCalls } from '../tasks.ts';
import { everywhere, missingProgram, type ToolSpec, type Usage } from '../tool.ts';

const CARGO_FLAGS =
  /--(workspace|all|all-targets|all-features|tests|lib|bins|examples|benches|locked|no-deps)|--(features|exclude)[= ][\w,-]+/;
const LINT_FLAGS = /(-[ADW] ?|--(allow|deny|warn)[= ])[\w:-]+/;
/** A module declaration, with the attributes above it. */
const MODULE = /((?:#\[[^\]]*\]\s*)+)(?:pub(?:\([^)]*\))?\s+)?mod\s+(?:r#)?(\w+)\s*;/g;

/** A crate's Rust edition; undefined for a workspace manifest without a crate. */
function editionOf(scan: ProjectScan, folder: string): string | undefined {
  const manifestIn = (one: string): unknown => documentIn(scan, join(one, 'Cargo.toml'));
  const crate = tableAt(manifestIn(folder), 'package');
  if (Object.keys(crate).length === 0) return undefined;
  const inherited = ancestors(folder).map((above) => tableAt(manifestIn(above), 'workspace', 'package').edition);
  const edition = tableAt(crate, 'edition').workspace ? inherited.find(Boolean) : crate.edition;
  return /^\d{4}$/.test(String(edition)) ? String(edition) : '2015';
}

/** The files and folders of the modules that a source file declares under `#[rustfmt::skip]`. */
function skippedModules(file: string, text: string): string[] {
  const ownsFolder =
    /^(lib|main|mod|build)\.rs$/.test(basename(file)) || /(^|\/)(bin|tests|examples|benches)$/.test(folderOf(file));
  const parent = ownsFolder ? folderOf(file) : file.replace(/\.rs$/, '');
  return [...text.matchAll(MODULE)].flatMap(([, attributes = '', name = '']) => {
    if (!/rustfmt(::|_)skip\s*[\])]/.test(attributes)) return [];
    const [, path] = /\bpath\s*=\s*"([^"]+)"/.exec(attributes) ?? [];
    return path ? [join(folderOf(file), path)] : [join(parent, `${name}.rs`), join(parent, name)];
  });
}

/** What `cargo fmt` skips: the `ignore` list, skipped modules, and files named by `include!`. */
function unformattedPaths(scan: ProjectScan): string[] {
  const ignored = filesNamed(scan, /^\.?rustfmt\.toml$/).flatMap(({ folder, file }) =>
    [documentIn(scan, file).ignore ?? []].flat().map((path) => join(folder, `./${path}`)),
  );
  const skipped = scan.files
    .filter((file) => file.endsWith('.rs'))
    .flatMap((file) => {
      const text = textIn(scan, file);
      const included = [...text.matchAll(/\binclude!\(\s*"([^"]+\.rs)"/g)].map(([, path = '']) =>
        join(folderOf(file), path),
      );
      return [...included, ...skippedModules(file, text)];
    });
  const exists = (path: string): boolean => hasFile(scan, path) || scan.files.some((file) => isBelow(file, path));
  return [...new Set([...ignored, ...skipped.filter(exists)])];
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

/** Leaves out the benchmarks if they need nightly Rust, which CI may have and a developer may not. */
function forStableRust(scan: ProjectScan, flags: string[]): string[] {
  const needsNightly = scan.files.some(
    (file) => /(^|\/)benches\/.*\.rs$/.test(file) && /^#!\[feature\(/m.test(textIn(scan, file)),
  );
  if (!needsNightly) return flags;
  return flags.filter((flag) => flag !== '--benches').map((flag) => flag.replace('--all-targets', '--tests'));
}

/** Runs a Cargo command in each workspace, with the flags of the first such call in the project's tasks. */
export function findCargo(scan: ProjectScan, { command }: ToolSpec): Usage[] {
  const [call = []] = taskCalls(scan, command.replace(' --quiet', ''));
  const lints = flagsOf(call, LINT_FLAGS);
  const flags = forStableRust(scan, flagsOf(call, CARGO_FLAGS));
  const words = [command, ...flags, ...(lints.length > 0 ? ['--', ...lints] : [])];
  return outermost(filesNamed(scan, /^Cargo\.toml$/)).map(({ folder, marker }) => ({
    folder,
    marker,
    command: words.join(' '),
    missing: missingProgram(scan, 'cargo', 'Rust'),
  }));
}

/** Clippy refuses some code by default, so it gets a hook only where the project uses it. */
export function findClippy(scan: ProjectScan, tool: ToolSpec): Usage[] {
  const isUsed =
    /^[^#\n]*\bclippy\b/m.test(scan.tasks) ||
    filesNamed(scan, /^\.?clippy\.toml$/).length > 0 ||
    filesNamed(scan, /^Cargo\.toml$/).some(({ file }) => textIn(scan, file).includes('lints.clippy'));
  const usages = isUsed ? findCargo(scan, tool) : [];
  // As a flag of Clippy, this does not make Cargo rebuild everything, as RUSTFLAGS would.
  const deniesWarnings = /RUSTFLAGS\W+(-D ?|--deny[= ])warnings/.test(scan.tasks);
  return usages.map((usage) =>
    deniesWarnings && !usage.command?.includes(' -- ')
      ? { ...usage, command: `${usage.command} -- -D warnings` }
      : usage,
  );
}

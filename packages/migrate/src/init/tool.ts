import type { HookKeys } from '../section.ts';
import { hasProgram } from '../setups/project.ts';
import type { ProjectScan } from './scan.ts';

/** A folder that uses a tool. */
export interface ToolDir {
  readonly folder: string;
  /** The name of a file in the folder, for the `workspace` key. */
  readonly marker: string;
}

/** How a folder uses a tool. The defaults come from the tool's row. */
export interface Usage extends ToolDir {
  readonly command?: string;
  /** Relative to the folder. Exclusions start with `!*`, so that they apply in any folder. */
  readonly files?: readonly string[];
  readonly env?: readonly string[] | undefined;
  /** Tells apart the names of several hooks for one folder. */
  readonly variant?: string;
  /** The command also checks the folders below that have hooks of their own, so their files trigger it too. */
  readonly coversInner?: boolean;
  /** What to do before the hook can run on this machine. */
  readonly missing?: string | undefined;
  /** The version that the project asks for, as `mypy==1.8.0`, if the hook runs whichever is on PATH. */
  readonly pinned?: string | undefined;
}

/** A folder that uses a tool but gets no hook. */
export interface Skipped {
  readonly folder: string;
  readonly why: string;
}

/** A tool of the project that gets no new hook. */
export interface OmittedTool {
  readonly tool: string;
  readonly why: string;
}

/** One row of the tool table. */
export interface ToolSpec {
  /** The name of its hook. */
  readonly name: string;
  readonly title: string;
  /** What {@link find} looks for, in the manual's words. */
  readonly signs: string;
  /** Matches a command that already runs the tool. Default: `name` as a word. */
  readonly calledBy?: RegExp;
  /** Matches a command that runs another formatter for the same files. */
  readonly rivals?: RegExp;
  readonly event: string;
  /** Empty for a built-in check. */
  readonly command: string;
  readonly files: readonly string[];
  readonly keys: HookKeys;
  readonly find: (scan: ProjectScan, tool: ToolSpec) => readonly (Usage | Skipped)[];
}

/** What to do if a program is not on PATH. */
export const missingProgram = (scan: ProjectScan, program: string, source: string = program): string | undefined =>
  hasProgram(scan, program) ? undefined : `install ${source}`;

/** A project-wide usage of a program on PATH. */
export const everywhere = (scan: ProjectScan, program: string, source?: string): Usage => ({
  folder: '',
  marker: '',
  missing: missingProgram(scan, program, source),
});

import type { HookKeys } from '../section.ts';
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
  /** What to do before the hook can run on this machine. */
  readonly missing?: string | undefined;
}

/** A folder that uses a tool but gets no hook. */
export interface Skipped {
  readonly folder: string;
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
  readonly event: string;
  readonly command: string;
  readonly files: readonly string[];
  readonly keys: HookKeys;
  readonly find: (scan: ProjectScan, tool: ToolSpec) => readonly (Usage | Skipped)[];
}

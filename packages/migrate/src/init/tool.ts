import type { HookKeys } from '../section.ts';
import type { Survey } from './survey.ts';

/** How one folder uses a tool. What it leaves out is as the tool's row has it. */
export interface Use {
  readonly folder: string;
  /** The name of a file in that folder, by which one hook finds all the folders that use the tool alike. */
  readonly marker: string;
  readonly command?: string;
  /** Each counts from the folder. An exclusion starts with `!*`, so that it holds in any folder. */
  readonly files?: readonly string[];
  readonly env?: readonly string[] | undefined;
  /** What to do before the hook can run on this machine. */
  readonly missing?: string | undefined;
}

/** A folder that shows signs of a tool, where a hook for it would not work. */
export interface Obstacle {
  readonly folder: string;
  readonly why: string;
}

/** One row of the tool table. */
export interface Tool {
  /** The name of its hook. */
  readonly name: string;
  readonly title: string;
  /** What {@link find} looks for, in the manual's words. */
  readonly signs: string;
  /** Matches the shell text of a hook that runs the tool already. */
  readonly calledBy: RegExp;
  readonly event: string;
  readonly command: string;
  readonly files: readonly string[];
  readonly keys: HookKeys;
  readonly find: (survey: Survey, tool: Tool) => readonly (Use | Obstacle)[];
}

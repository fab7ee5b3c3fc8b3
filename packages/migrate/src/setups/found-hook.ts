import type { Manager } from '@hookline/legacy';

/** A tool that runs commands on the staged files, and needs a manager to start it. */
export type StagedRunner = 'lint-staged' | 'nano-staged';

/** What a set-up belongs to. `scripts` are those that no manager generated, and `other` has no reader. */
export type SetupTool = Exclude<Manager, 'git-lfs'> | StagedRunner | 'scripts' | 'other';

/** The `hookcmd` keys that a reader may set. */
export interface FoundKeys {
  /** A hook with a built-in check has an empty `command`. */
  readonly builtin?: string | undefined;
  readonly hint?: string | undefined;
  readonly alwaysRun?: true | undefined;
  readonly dir?: string | undefined;
  readonly files?: readonly string[] | undefined;
  readonly types?: readonly string[] | undefined;
  readonly passFiles?: false | undefined;
  readonly fix?: boolean | undefined;
  readonly view?: 'files' | 'tree' | 'tracked' | 'worktree' | undefined;
  readonly passArgs?: false | undefined;
  readonly parallel?: true | undefined;
  readonly error?: 'stop' | 'ignore' | undefined;
  readonly timeout?: string | undefined;
  readonly env?: readonly string[] | undefined;
  readonly interactive?: true | undefined;
  readonly branch?: readonly string[] | undefined;
  readonly skipDuring?: readonly string[] | undefined;
  readonly enabled?: false | undefined;
}

/** Where something was found. */
export interface SetupFile {
  readonly tool: SetupTool;
  /** From the top of the work tree. */
  readonly file: string;
}

/** One hook of another set-up, in hookline's terms. */
export interface FoundHook extends SetupFile {
  /** A proposal: another hook may have the same. */
  readonly name: string;
  readonly event: string;
  /** Ready for the event's arguments, or the files, to be appended. */
  readonly command: string;
  readonly extras: FoundKeys;
  /** What ran it so far, as values of the `replaces` key. */
  readonly replaces: readonly string[];
  /** Everyone who clones the repository has it. */
  readonly committed: boolean;
  /** It had `node_modules/.bin` on `PATH`. */
  readonly usesNodeBin: boolean;
  /** The team has it, but this user's own file changes it or switches it off. */
  readonly overridden?: true;
}

/** What differs between the hooks of one script or event. */
export type HookBody = Pick<FoundHook, 'name' | 'command' | 'extras'>;

/** Something that has no equivalent, and is left to the tool that runs it. */
export interface Leftover extends SetupFile {
  readonly what: string;
  readonly why: string;
}

/** What a reader found. `advice` is what the user should know or do. */
export interface Conversion {
  readonly hooks: readonly FoundHook[];
  readonly leftovers: readonly Leftover[];
  readonly advice: readonly string[];
  /** The keys of converted config files that have no effect on the new hooks. */
  readonly dropped: readonly { readonly file: string; readonly key: string }[];
}

/** Merges partial conversions. */
export const combine = (...parts: readonly Partial<Conversion>[]): Conversion => ({
  hooks: parts.flatMap(({ hooks = [] }) => hooks),
  leftovers: parts.flatMap(({ leftovers = [] }) => leftovers),
  advice: [...new Set(parts.flatMap(({ advice = [] }) => advice))],
  dropped: parts.flatMap(({ dropped = [] }) => dropped),
});

/** Leaves something with its tool, and says why. */
export const leave = ({ tool, file }: SetupFile, what: string, why: string): Conversion =>
  combine({ leftovers: [{ tool, file, what, why }] });

/** Names the keys of a table that are not among those which a reader converts. */
export const dropOthers = (file: string, table: object, converted: RegExp): Partial<Conversion> => ({
  dropped: Object.keys(table).flatMap((key) => (converted.test(key) ? [] : { file, key })),
});

/** Thrown inside a reader for what it cannot convert. The message is the reason. */
export class NoEquivalent extends Error {}

/** The result of a conversion, or why there is none. */
export function attempt<T>(convert: () => T): T | NoEquivalent {
  try {
    return convert();
  } catch (error) {
    if (error instanceof NoEquivalent) return error;
    throw error;
  }
}

/** Runs a reader. If the reader throws `NoEquivalent`, the result is one leftover with that reason. */
export function orLeave(source: SetupFile, what: string, read: () => Partial<Conversion>): Conversion {
  const result = attempt(read);
  return result instanceof NoEquivalent ? leave(source, what, result.message) : combine(result);
}

/** Makes a failure end the run, for every hook but the last. */
export const inSequence = (hooks: readonly FoundHook[]): FoundHook[] =>
  hooks.map((hook, at) => (at < hooks.length - 1 ? { ...hook, extras: { ...hook.extras, error: 'stop' } } : hook));

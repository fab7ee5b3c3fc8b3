import type { ConfigEntry, Hook } from '@hookline/model';
import { describeOrigin } from '@hookline/model/internal';

/** Config that is valid, and does not do what its author meant. `code` is that of doctor's finding. */
export interface Mistake {
  readonly code: 'unwanted-arguments' | 'value-misread' | 'placeholder' | 'team-file-misplaced' | 'config-warning';
  readonly message: string;
  readonly hint: string;
  /** The hook that it concerns, if only one. */
  readonly about?: string | undefined;
}

/** One hook, as it is on each of its events, and the lines of config that it comes from. */
export interface WrittenHook {
  readonly onEvents: readonly { readonly event: string; readonly hook: Hook }[];
  readonly entries: readonly ConfigEntry[];
}

/** Names a hook in a message. */
export const hookTitle = (hook: Hook): string => `hook '${hook.name}' (${describeOrigin(hook)})`;

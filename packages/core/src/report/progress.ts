import type { HookResult } from '@hookline/executor';
import type { Hook } from '@hookline/model';
import type { RunProgress } from '../run/run.ts';
import { visible } from '../text/quote.ts';
import { createLiveList, SLOW_MS } from './live-list.ts';
import { nameOf } from './summary.ts';
import type { Screen } from './terminal.ts';
import { describeHook, formatDiagnostic } from './wording.ts';

/** What a command says around each hook. */
export interface Narration {
  /** No hook has the terminal, even one that runs alone. */
  readonly holdsAll: boolean;
  /** Goes above held-back output that is not empty. */
  readonly heading: (hook: Hook) => string;
  /** Follows a hook's output. */
  readonly ending: (result: HookResult) => string;
}

/** Shows a run as it goes. */
export interface ProgressDisplay {
  readonly onProgress: (progress: RunProgress) => void;
  /** Writes whole lines where they disturb no hook's output. */
  readonly say: (text: string) => void;
  /** Leaves nothing on the screen that was to be redrawn. */
  readonly close: () => void;
}

/** A slow hook that has the terminal gets one plain line. Hooks whose output is held back are in the live list. */
export function displayProgress(event: string, screen: Screen, narration: Narration): ProgressDisplay {
  const timers = new Map<Hook, NodeJS.Timeout>();
  const list = createLiveList(screen);
  /** Set while held-back output is being written: what has to wait for its end. */
  let deferred: string | undefined;
  const say = (text: string): void => {
    if (deferred !== undefined) {
      deferred += text;
      return;
    }
    list.hide();
    if (text !== '') screen.write(text);
    list.show();
  };
  const start = (hook: Hook, isHeld: boolean): void => {
    if (!screen.isTerminal || hook.interactive) return;
    if (isHeld && screen.columns > 0) {
      list.add(nameOf(event, hook));
      if (deferred === undefined) list.show();
    } else if (!timers.has(hook)) {
      timers.set(hook, setTimeout(say, SLOW_MS, `hookline: running ${visible(describeHook(event, hook))}\n`));
    }
  };
  const finish = (result: HookResult): void => {
    const waiting = deferred ?? '';
    deferred = undefined;
    clearTimeout(timers.get(result.hook));
    list.remove(nameOf(event, result.hook));
    say(narration.ending(result) + waiting);
  };
  const onProgress = (progress: RunProgress): void => {
    if (progress.type === 'warning') say(formatDiagnostic('warning', progress.warning, screen.colour));
    else if (progress.type === 'start') start(progress.hook, progress.overlaps || narration.holdsAll);
    else if (progress.type === 'finish') finish(progress.result);
    else if (!progress.isEmpty) {
      list.hide();
      deferred ??= '';
      screen.write(narration.heading(progress.hook));
    }
  };
  const close = (): void => {
    for (const timer of timers.values()) clearTimeout(timer);
    list.hide();
    if (deferred) screen.write(deferred);
    deferred = undefined;
  };
  return { onProgress, say, close };
}

import { createLiveList, SLOW_MS } from './live-list.ts';
import type { Screen } from './terminal.ts';

/** Shows a run as it goes, and keeps our own lines out of the hooks' output. Hooks are known by their name in the summary. */
export interface Display {
  /** A hook whose output is held back joins the live list. One that has the terminal gives a `notice` to show if it is slow. */
  readonly start: (name: string, notice?: string) => void;
  /** Writes the line above a hook's held-back output, and notes the line that goes below. Does nothing the second time. */
  readonly openSection: (lines: () => readonly [above: string, below: string]) => void;
  /** Closes the hook's section, and writes `text` below it. */
  readonly finish: (name: string, text: string) => void;
  /** Writes whole lines now, or else when the open section is closed. */
  readonly say: (text: string) => void;
  /** Leaves nothing on the screen that was to be redrawn. */
  readonly close: () => void;
}

/** Starts the display of one run. */
export function createDisplay(screen: Screen): Display {
  const timers = new Map<string, NodeJS.Timeout>();
  const list = createLiveList(screen);
  /** The open section: the line that closes it, and the lines that wait for that. */
  let section: { readonly below: string; waiting: string } | undefined;

  function write(text: string): void {
    list.hide();
    if (text !== '') screen.write(text);
  }
  function say(text: string): void {
    if (section) section.waiting += text;
    else {
      write(text);
      list.show();
    }
  }
  function closeSection(text: string): void {
    write((section?.below ?? '') + text + (section?.waiting ?? ''));
    section = undefined;
  }
  return {
    say,
    start(name, notice) {
      if (notice === undefined && screen.columns > 0) {
        list.add(name);
        if (!section) list.show();
      } else if (notice !== undefined && !timers.has(name)) timers.set(name, setTimeout(say, SLOW_MS, notice));
    },
    openSection(lines) {
      if (section) return;
      const [above, below] = lines();
      write(above);
      section = { below, waiting: '' };
    },
    finish(name, text) {
      clearTimeout(timers.get(name));
      list.remove(name);
      closeSection(text);
      list.show();
    },
    close() {
      for (const timer of timers.values()) clearTimeout(timer);
      closeSection('');
    },
  };
}

import { visible } from '../text/quote.ts';
import { formatLine, seconds } from './summary.ts';
import type { Screen } from './terminal.ts';

/** A hook that takes longer than this is named. */
export const SLOW_MS = 1000;
const REDRAW_MS = 100;
/** The cursor cannot go back to a line that has left the screen. */
const MOST_LINES = 12;
/** What a line holds beside the name. */
const FRAME_COLUMNS = 21;
const CLEAR_LINE = '\r\x1b[K';
const LINE_UP = '\x1b[A';
/** A name in wide characters must not take two lines either. */
const withoutWrapping = (text: string): string => `\x1b[?7l${text}\x1b[?7h`;

/** The hooks that are running with their output held back, each with its time so far, redrawn in place. */
export interface LiveList {
  readonly add: (name: string) => void;
  readonly remove: (name: string) => void;
  /** Clears the list from the screen, so that something else can be written. It stays away until `show`. */
  readonly hide: () => void;
  readonly show: () => void;
}

/** The list appears only once hooks have run for a while, so a quick run leaves no trace. */
export function createLiveList(screen: Screen): LiveList {
  const began = new Map<string, number>();
  let firstStart: number | undefined;
  let timer: NodeJS.Timeout | undefined;
  let drawn = 0;
  const draw = (lines: readonly string[]): void => {
    const erase = Array.from({ length: drawn }, () => CLEAR_LINE).join(LINE_UP);
    if (drawn + lines.length > 0) screen.write(erase + (lines.length > 0 ? withoutWrapping(lines.join('\n')) : ''));
    drawn = lines.length;
  };
  const redraw = (): void => {
    const now = Date.now();
    if (now - (firstStart ?? now) < SLOW_MS) return;
    const width = Math.max(screen.columns - FRAME_COLUMNS, 1);
    const lines = [...began].map(([name, since]) =>
      formatLine(
        { state: 'running', name: visible(name).slice(0, width), details: [seconds(now - since)] },
        screen.colour,
      ),
    );
    const more = lines.length - MOST_LINES;
    draw(more > 1 ? [...lines.slice(0, MOST_LINES), `  and ${more} more`] : lines);
  };
  const hide = (): void => {
    clearInterval(timer);
    timer = undefined;
    draw([]);
  };
  const show = (): void => {
    if (began.size === 0) return;
    timer ??= setInterval(redraw, REDRAW_MS);
    redraw();
  };
  const add = (name: string): void => {
    firstStart ??= Date.now();
    if (!began.has(name)) began.set(name, Date.now());
  };
  return { add, remove: (name) => void began.delete(name), hide, show };
}

import { Writable } from 'node:stream';

/** Hooks' output on its way out. */
export interface HookOutput {
  readonly stream: Writable;
  /** Ends the last line of a hook, if the hook did not. */
  readonly endLine: () => void;
}

/** A line longer than this is passed on in pieces. */
const LONGEST_LINE = 1024 * 1024;

const asBytes = (text: string): string => Buffer.from(text).toString('latin1');

/** Passes output on in whole lines, byte for byte, but with the work tree's path wherever it names the copy. */
export function hookOutput(
  destination: NodeJS.WritableStream,
  workTree: string,
  copy: { folder?: string } = {},
): HookOutput {
  const copyPath = (): string => asBytes(copy.folder ?? workTree);
  const relocated = (text: string): Buffer => Buffer.from(text.split(copyPath()).join(asBytes(workTree)), 'latin1');
  let unfinished = '';
  const stream = new Writable({
    write(chunk: Buffer, _, done): void {
      const text = unfinished + chunk.toString('latin1');
      const lineStart = text.lastIndexOf('\n') + 1;
      const end = text.length - lineStart > LONGEST_LINE ? text.length - copyPath().length - 1 : lineStart;
      unfinished = text.slice(end);
      // Write errors are ignored: a closed pipe must not stop the hooks.
      if (end > 0) destination.write(relocated(text.slice(0, end)), () => done());
      else done();
    },
  });
  const endLine = (): void => {
    if (unfinished !== '') destination.write(relocated(`${unfinished}\n`));
    unfinished = '';
  };
  return { stream, endLine };
}

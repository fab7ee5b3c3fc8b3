import { spawnSync } from 'node:child_process';
import { closeSync, openSync, writeSync } from 'node:fs';
import { isatty, ReadStream } from 'node:tty';
import { errorCode } from '@hookline/git/internal';
import { visible } from '../text/quote.ts';

/** Where a report goes. */
export interface Screen {
  readonly write: (text: string) => void;
  /** A person is watching, so progress and a summary are wanted. */
  readonly isTerminal: boolean;
  readonly colour: boolean;
  /** The width of a line that can be redrawn in place; 0 where none can. */
  readonly columns: number;
}

/** Writes at once, so that our lines keep their place among those of the hooks. */
export function writeNow(fd: number, text: string | Buffer): void {
  const bytes = Buffer.from(text);
  for (let done = 0; done < bytes.length; ) {
    try {
      done += writeSync(fd, bytes, done);
    } catch (error) {
      if (errorCode(error) !== 'EAGAIN') return;
    }
  }
}

/** This process's stderr. Colour follows `NO_COLOR`. */
export function stderrScreen(): Screen {
  const isTerminal = isatty(2);
  const capable = isTerminal && process.env.TERM !== 'dumb';
  return {
    write: (text) => writeNow(2, text),
    isTerminal,
    colour: capable && !process.env.NO_COLOR,
    columns: capable ? process.stderr.columns || 80 : 0,
  };
}

/**
 * Notes the settings of the terminal on stderr, and returns a function that puts them back. Node does that when it
 * exits, but not when it dies of a signal, and an interrupted hook may have left echo off.
 */
export function saveTerminal(): () => void {
  if (!isatty(2)) return () => {};
  const { stdout } = spawnSync('stty', ['-g'], { stdio: [2, 'pipe', 'ignore'], encoding: 'utf8' });
  // In the background, a change of the settings would stop the whole job.
  const args = ['-c', 'trap "" TTOU; stty "$0"', stdout?.trim()];
  return () => void (stdout && spawnSync('/bin/sh', args, { stdio: [2, 'ignore', 'ignore'] }));
}

/** Asks yes or no on the controlling terminal, since a hook's stdin is Git's. Undefined if there is none. */
export async function askOnTerminal(question: string, signal?: AbortSignal): Promise<boolean | undefined> {
  let fds: [number, number];
  try {
    fds = [openSync('/dev/tty', 'r'), openSync('/dev/tty', 'w')];
  } catch {
    return undefined;
  }
  const input = new ReadStream(fds[0]);
  writeNow(fds[1], `${visible(question)} [y/N] `);
  const answer = await new Promise<string>((done) => {
    input.once('data', (line) => done(String(line)));
    for (const ending of ['end', 'error']) input.once(ending, () => done(''));
    signal?.addEventListener('abort', () => done(''), { once: true });
  });
  input.destroy();
  if (!answer.endsWith('\n')) writeNow(fds[1], '\n');
  closeSync(fds[1]);
  return /^y(es)?$/i.test(answer.trim());
}

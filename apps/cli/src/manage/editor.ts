import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { isatty } from 'node:tty';
import { HooklineError, stderrScreen } from '@hookline/core';
import { findRepository, git } from '@hookline/git';

const HINT = 'choose an editor with `git config --global core.editor <command>`, or set GIT_EDITOR';

/** A command, and the folder to start it in. */
export interface Editor {
  readonly command: string;
  readonly cwd: string;
}

/** The editor that Git would start: at the top of the work tree, where a relative `core.editor` begins. */
export async function findEditor(): Promise<Editor> {
  const here = { cwd: process.cwd(), env: process.env };
  const context = (await findRepository(here)) ?? here;
  const { stdout } = await git(context, ['var', 'GIT_EDITOR'], { accept: [1, 128] });
  if (stdout.trim() === '') throw new HooklineError('editor-failed', 'Git knows no editor for this terminal', HINT);
  return { command: stdout.replace(/\n$/, ''), cwd: context.cwd };
}

/** Runs an editor as Git does: through `sh`, with the keyboard's signals left to the editor. Throws if it fails. */
export async function runEditor({ command: editor, cwd }: Editor, path: string): Promise<void> {
  const ignore = (): void => undefined;
  if (isatty(2)) stderrScreen().write('hint: waiting for your editor to close the file\n');
  process.on('SIGINT', ignore).on('SIGQUIT', ignore);
  try {
    // With `exec`, no shell is left to die of a Ctrl-C that the editor handles.
    const script = `${/^[\w./+-]+$/.test(editor) ? 'exec ' : ''}${editor} "$@"`;
    const child = spawn('/bin/sh', ['-c', script, editor, path], { cwd, stdio: 'inherit' });
    await once(child, 'exit');
    if (child.exitCode === 0) return;
    const how = child.signalCode ? `was ended by ${child.signalCode}` : `exited with ${child.exitCode}`;
    const cannotStart = child.exitCode === 126 || child.exitCode === 127;
    throw new HooklineError(
      'editor-failed',
      `the editor '${editor}' ${how}, so nothing is changed`,
      cannotStart ? HINT : undefined,
    );
  } finally {
    process.off('SIGINT', ignore).off('SIGQUIT', ignore);
  }
}

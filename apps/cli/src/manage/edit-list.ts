import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { isatty } from 'node:tty';
import { applyHookList, askOnTerminal, diagnosticOf, type HookList, HooklineError } from '@hookline/core';
import { printDiagnostic } from '../frame/index.ts';
import { type Editor, findEditor, runEditor } from './editor.ts';

type Applied = Awaited<ReturnType<typeof applyHookList>>;

const mayRetry = (error: unknown): boolean =>
  isatty(0) && isatty(2) && !(error instanceof HooklineError && error.code === 'stale-list');

async function editUntilValid(list: HookList, editor: Editor, path: string): Promise<Applied> {
  for (;;) {
    await runEditor(editor, path);
    try {
      return await applyHookList(list, readFileSync(path, 'utf8'));
    } catch (error) {
      if (!mayRetry(error)) throw error;
      printDiagnostic('error', diagnosticOf(error));
      if (!(await askOnTerminal('Edit the list again?'))) throw new HooklineError('bad-list', 'nothing is changed');
    }
  }
}

function wasEdited(path: string, list: HookList): boolean {
  try {
    return readFileSync(path, 'utf8') !== list.text;
  } catch {
    return false;
  }
}

/** Lets the user edit a list, and applies it. On an error, their text is kept in a file. */
export async function editList(list: HookList): Promise<Applied> {
  const editor = await findEditor();
  const folder = mkdtempSync(resolve(tmpdir(), 'hookline-edit-'));
  const path = join(folder, 'hookline-todo');
  writeFileSync(path, list.text);
  let keep = false;
  try {
    return await editUntilValid(list, editor, path);
  } catch (error) {
    keep = wasEdited(path, list);
    if (!keep) throw error;
    const { message, hint } = diagnosticOf(error);
    throw new HooklineError('bad-list', message, `${hint ? `${hint}\n` : ''}your text is kept in ${path}`);
  } finally {
    if (!keep) rmSync(folder, { recursive: true, force: true });
  }
}

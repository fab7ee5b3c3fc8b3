import { execaSync } from 'execa';
import { bins, until, which } from './sandbox.ts';

/** Whether this machine has the `script` of util-linux, which gives a command a pseudo-terminal. */
export const hasTerminal = !!which('script') && execaSync('script', ['--version'], { reject: false }).exitCode === 0;

/** `hookline` as the first word of a shell command. */
export const HOOKLINE = `'${process.execPath}' '${bins.hookline}'`;

/** Starts a shell command on a pseudo-terminal, to read what it shows and to type at it. */
export function onTerminal(folder, command, env = {}) {
  const child = folder.run('script', ['-qec', command, '/dev/null'], {
    stdin: 'pipe',
    env: { SHELL: '/bin/sh', TERM: 'xterm', ...env },
  });
  let shown = '';
  child.stdout.on('data', (chunk) => {
    shown += String(chunk).replaceAll('\r\n', '\n');
  });
  return {
    sees: (text) => until(() => shown.includes(text)),
    type: (keys) => child.stdin.write(keys),
    end: async () => ({ exitCode: (await child).exitCode, shown }),
  };
}

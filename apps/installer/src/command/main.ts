#!/usr/bin/env node
import { parseArgs } from 'node:util';
import { diagnosticOf, formatDiagnostic } from '@hookline/core';
import { ENTRY } from '@hookline/trampolines/internal';
import { INSTALL_FLAGS } from './flags.ts';
import { runInstaller } from './run.ts';

/** The build puts the version of the package here. */
declare const VERSION: string;

const FLAGS: readonly { name: string; help: string; value?: string }[] = [
  ...INSTALL_FLAGS,
  { name: 'uninstall', help: 'remove the trampolines, and put everything back as it was' },
  { name: 'version', help: 'print the version' },
  { name: 'help', help: 'print this help' },
];

const USAGE = 'usage: hookline-install [<repo>...] [<flag>...]\n';

function help(): string {
  const rows = FLAGS.map(
    ({ name, value, help: text }) => `  ${`--${name}${value ? ` <${value}>` : ''}`.padEnd(22)}${text}\n`,
  );
  const examples = ['hookline-install', 'hookline-install --template --scan ~/src', 'hookline-install --uninstall'];
  const about = 'Installs trampolines, so that Git runs the hooks in its config. Scripts that are there keep running.';
  return `${USAGE}\n${about}\n\n${rows.join('')}\nExamples:\n${examples.map((line) => `  ${line}\n`).join('')}`;
}

function parse(args: string[]): { flags: Record<string, unknown>; repositories: string[] } | undefined {
  const options = FLAGS.map(({ name, value }) => [
    name,
    value ? { type: 'string', multiple: true } : { type: 'boolean' },
  ]);
  try {
    const parsed = parseArgs({
      args,
      allowPositionals: true,
      options: { ...Object.fromEntries(options), help: { type: 'boolean', short: 'h' } },
    });
    return { flags: parsed.values, repositories: parsed.positionals };
  } catch (error) {
    const message = diagnosticOf(error)
      .message.replace(/\. To specify.*/s, '')
      .replace(/^./, (letter) => letter.toLowerCase());
    process.stderr.write(formatDiagnostic('error', { message, hint: 'see `hookline-install --help`' }) + USAGE);
    return undefined;
  }
}

async function main(args: string[]): Promise<number> {
  const print = (text: string): number => {
    process.stdout.write(text);
    return 0;
  };
  // A trampoline calls this to find hookline after it has moved.
  if (args[0] === '--hook-entry') return print(`${ENTRY}\n`);
  const request = parse(args);
  if (!request) return 129;
  if (request.flags.help) return print(help());
  if (request.flags.version) return print(`hookline-install ${VERSION}\n`);
  return runInstaller({ ...request, uninstall: request.flags.uninstall === true });
}

// A closed pipe, as with `| head`, must not stop the install.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});
main(process.argv.slice(2)).then((status) => {
  process.exitCode = status;
});

import { NoEquivalent } from '../found-hook.ts';

/** lefthook knows a script's MIME type by the interpreter in its first line. */
const INTERPRETERS: ReadonlyMap<string, readonly string[]> = new Map([
  ['text/x-shellscript', ['sh', 'bash', 'dash', 'ash', 'ksh', 'zsh', 'csh', 'tcsh']],
  ['text/x-python', ['python', 'python2', 'python3']],
  ['text/javascript', ['node', 'nodejs']],
  ['text/x-perl', ['perl']],
  ['text/x-ruby', ['ruby']],
  ['text/x-lua', ['lua']],
]);
const SHELL_ALIASES = /^(text\/x-sh|application\/x-(sh|shellscript))$/;
const PLAIN = ['text', 'binary', 'executable', 'symlink'];

/**
 * The values of `types` for a job's `file_types`. To lefthook a file must have all the plain types and any one of the
 * MIME types. To hookline any one type is enough, so only one plain type can remain.
 */
export function typesOf(fileTypes: readonly string[]): string[] {
  const refusal = new NoEquivalent(`no \`types\` mean the same as \`file_types: ${fileTypes.join(', ')}\``);
  const interpreters = fileTypes
    .filter((type) => type.includes('/'))
    .flatMap((type) => {
      const names = INTERPRETERS.get(SHELL_ALIASES.test(type) ? 'text/x-shellscript' : type);
      if (!names) throw refusal;
      return names.map((name) => `#!${name}`);
    });
  // Every type but `symlink` rules out links already, and a script is text.
  const [plain, second] = [...new Set(fileTypes)].filter(
    (type) => !type.includes('/') && type !== 'not symlink' && !(type === 'text' && interpreters.length > 0),
  );
  if (plain === undefined) {
    if (interpreters.length > 0) return [...new Set(interpreters)];
    return fileTypes.length > 0 ? ['text', 'binary'] : [];
  }
  const contradicts = plain === 'symlink' && fileTypes.includes('not symlink');
  if (second !== undefined || interpreters.length > 0 || contradicts || !PLAIN.includes(plain)) throw refusal;
  return [plain];
}

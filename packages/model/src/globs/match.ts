/** A glob as `git branch --list` reads it: `*` crosses slashes too. */
export function globMatcher(glob: string): (name: string) => boolean {
  const source = glob.replace(/\*+|\?|\[[!^]?\]?[^\]]*\]|\\?./gsu, (token) => {
    if (token.startsWith('*')) return '.*';
    if (token === '?') return '.';
    const members = token.slice(1, -1).replace(/^!/, '^');
    if (members && token.startsWith('[')) return `[${members.replace(/[\\\][]/g, '\\$&')}]`;
    return token.replace(/^\\(?=.)/s, '').replace(/[\\^$.*+?()[\]{}|]/, '\\$&');
  });
  try {
    const pattern = new RegExp(`^${source}$`, 'su');
    return (name) => pattern.test(name);
  } catch {
    // A range that runs backwards matches nothing.
    return () => false;
  }
}

/** Where the `files` of a hook come from. */
export type FileOrigin = 'staged' | 'pushed' | 'checked-out' | 'merged' | 'rewritten';

/** What is fixed about one of Git's events. */
export interface EventFacts {
  /** When Git fires it. */
  readonly when: string;
  /** The arguments that Git appends to a hook's command, as a usage line would name them. */
  readonly args?: string;
  /** When an install writes its trampoline. `wanted`: only while the event has a hook. */
  readonly covered: 'always' | 'wanted' | 'never';
  /** A failing hook stops the Git command. */
  readonly blocks?: true;
  /** A failing hook only calls off Git's housekeeping, and the command that set it off has succeeded. */
  readonly vetoes?: true;
  /** `whole`: every hook gets all of stdin. `protocol`: one hook talks to Git over stdin and stdout. */
  readonly stdin?: 'whole' | 'protocol';
  /** Git-form hooks never overlap when Git fires it. */
  readonly serial?: true;
  /** The first argument is a message file that hooks may edit, so no two ever overlap. */
  readonly editsMessage?: true;
  /** The stdout of a serial run stays stdout when Git fires it. */
  readonly keepsStdout?: true;
  /** It runs on the receiving side of a push. */
  readonly receiving?: true;
  /** It fires once per typed command, so it shows the warnings that concern no single hook. */
  readonly announces?: true;
  /** Git LFS needs a hook on it. */
  readonly lfs?: true;
  readonly files?: FileOrigin;
}

// biome-ignore format: a table reads best with one row a line
const TABLE: Record<string, EventFacts> = {
  'pre-commit': { when: 'before a commit is made', covered: 'always', blocks: true, serial: true, announces: true, files: 'staged' },
  'pre-merge-commit': { when: 'before a merge commit is made', covered: 'always', blocks: true, serial: true, files: 'staged' },
  'prepare-commit-msg': { when: 'before the message is edited', args: '<message file> [<source> [<commit>]]', covered: 'always', blocks: true, serial: true, editsMessage: true, files: 'staged' },
  'commit-msg': { when: 'after the message is edited', args: '<message file>', covered: 'always', blocks: true, serial: true, editsMessage: true, files: 'staged' },
  'post-commit': { when: 'after a commit', covered: 'always', serial: true, lfs: true },
  'post-rewrite': { when: 'after an amend or a rebase', args: '<amend or rebase>', covered: 'always', stdin: 'whole', files: 'rewritten' },
  'pre-rebase': { when: 'before a rebase', args: '<upstream> [<branch>]', covered: 'always', blocks: true },
  'post-checkout': { when: 'after a checkout, switch or clone', args: '<old HEAD> <new HEAD> <0 or 1>', covered: 'always', serial: true, lfs: true, files: 'checked-out' },
  'post-merge': { when: 'after a merge or pull', args: '<0 or 1>', covered: 'always', announces: true, lfs: true, files: 'merged' },
  'pre-push': { when: 'before a push sends anything', args: '<remote> <url>', covered: 'always', blocks: true, stdin: 'whole', keepsStdout: true, announces: true, lfs: true, files: 'pushed' },
  'applypatch-msg': { when: 'on the message of a patch in git am', args: '<message file>', covered: 'always', blocks: true, serial: true, editsMessage: true },
  'pre-applypatch': { when: 'before git am commits a patch', covered: 'always', blocks: true },
  'post-applypatch': { when: 'after git am commits a patch', covered: 'always' },
  'pre-auto-gc': { when: 'before automatic maintenance, also after a commit', covered: 'always', blocks: true, vetoes: true },
  'sendemail-validate': { when: 'before git send-email sends a patch', args: '<patch file> [<header file>]', covered: 'always', blocks: true },
  'p4-pre-submit': { when: 'before git p4 submit starts', covered: 'always', blocks: true },
  'p4-prepare-changelist': { when: 'before a changelist is edited', args: '<changelist file>', covered: 'always', blocks: true },
  'p4-changelist': { when: 'after a changelist is edited', args: '<changelist file>', covered: 'always', blocks: true },
  'p4-post-changelist': { when: 'after git p4 submit', covered: 'always' },
  'pre-receive': { when: 'before a push is accepted', covered: 'always', blocks: true, stdin: 'whole', receiving: true, announces: true },
  update: { when: 'before each pushed ref is updated', args: '<ref> <old> <new>', covered: 'always', blocks: true, receiving: true },
  'post-receive': { when: 'after a push is accepted', covered: 'always', stdin: 'whole', receiving: true },
  'post-update': { when: 'after all pushed refs are updated', args: '<ref>...', covered: 'always', receiving: true },
  'push-to-checkout': { when: 'to update the work tree for a push', args: '<commit>', covered: 'wanted', blocks: true, serial: true, receiving: true },
  'proc-receive': { when: 'to handle refs in receive.procReceiveRefs', covered: 'wanted', blocks: true, stdin: 'protocol', keepsStdout: true, receiving: true },
  'reference-transaction': { when: 'at each step of any ref update', args: '<state>', covered: 'wanted', blocks: true, stdin: 'whole' },
  'post-index-change': { when: 'after the index is written', args: '<0 or 1> <0 or 1>', covered: 'wanted' },
  'fsmonitor-watchman': { when: 'only through core.fsmonitor', covered: 'never' },
};

/** Every event that Git knows. */
export const EVENTS: ReadonlyMap<string, EventFacts> = new Map(Object.entries(TABLE));

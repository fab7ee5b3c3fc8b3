import type { DevDependency } from '@hookline/migrate';
import { bundled } from '../bundle-folder.ts';
import { Flags, print, printWarnings } from '../frame/index.ts';
import { VERSION } from '../version.ts';

/** The flag that `init` and `migrate` share. */
export const devDependencyFlags = {
  'dev-dependency': Flags.boolean({
    description:
      'pack this hookline into .hookline/, add it to package.json, and have it install the hooks in each clone',
  }),
};

function describe({ tarball, command, script }: DevDependency, dryRun: boolean): string {
  if (dryRun) return `Would pack hookline into ${tarball}, run \`${command}\`, and set the "${script}" script.\n\n`;
  return `Added ${tarball} as a dev dependency, and the "${script}" script installs the hooks.\nCommit .hookline/, package.json and the lockfile.\n\n`;
}

/** Runs `init` or `migrate`, after making hookline a dev dependency if the flag says so. */
export async function withDevDependency<Result extends { readonly steps: readonly string[] }>(
  flags: { readonly 'dev-dependency'?: boolean | undefined },
  dryRun: boolean,
  setUp: (dryRun: boolean) => Promise<Result>,
): Promise<Result> {
  if (!flags['dev-dependency']) return setUp(dryRun);
  // If the command is going to refuse, it does so before package.json changes.
  const preview = await setUp(true);
  const { addDevDependency } = await import('@hookline/migrate');
  const added = await addDevDependency({ bundle: bundled('.'), version: VERSION, dryRun });
  print(describe(added, dryRun));
  printWarnings(added.warnings);
  return dryRun
    ? { ...preview, steps: preview.steps.filter((step) => !step.includes('--dev-dependency')) }
    : setUp(false);
}

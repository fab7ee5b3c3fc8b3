import type { GitContext } from '@hookline/git';
import { configEntries } from '@hookline/git/internal';
import type { ConfigEntry } from '@hookline/model';

/** The config entries that say where the hooks directory is, and whether its scripts run. */
export const readScriptConfig = (context: GitContext): Promise<ConfigEntry[]> =>
  configEntries(context, '^(core\\.hookspath|hook\\.(runhookdir|warnhookdir|disableall))$');

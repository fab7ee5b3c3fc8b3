import manifest from '../package.json' with { type: 'json' };

/** The release of hookline. */
export const VERSION: string = manifest.version;

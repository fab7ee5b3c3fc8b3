import { defineConfig } from 'vitest/config';

// `pnpm test:tools` installs the tools in `npm/` and runs these. The ordinary run matches only `*.test.ts`.
export default defineConfig({
  test: { root: import.meta.dirname, include: ['*.tools.ts'], testTimeout: 900_000 },
});

import { defineConfig } from 'vitest/config';

// Each package's `test` script finds this file above it. From the root, `vitest run <path>` reaches any test.
export default defineConfig({
  test: {
    include: ['test/**/*.test.ts', '{packages/*,apps/*,bench}/test/**/*.test.ts'],
    // A guard against a hang only: the tests start real processes, on machines of any speed.
    testTimeout: 180_000,
    maxWorkers: '100%',
  },
});

import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{packages,apps}/*/test/**/*.test.ts', 'test/**/*.test.ts'],
    // A guard against a hang only: the tests start real processes, on machines of any speed.
    testTimeout: 180_000,
    maxWorkers: '100%',
  },
});

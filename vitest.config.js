import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    testTimeout: 120_000,
    hookTimeout: 300_000,
    maxWorkers: Math.min(4, availableParallelism()),
    // The tests import the build, which Node.js runs as it is: several times faster than transformed sources.
    server: { deps: { external: [/\/dist\//] } },
    projects: [
      {
        extends: true,
        test: { name: 'unit', include: ['test/**/*.test.js'], exclude: ['test/rates/**', 'test/system/**'] },
      },
      { extends: true, test: { name: 'rates', include: ['test/rates/*.test.js'], testTimeout: 600_000 } },
      {
        extends: true,
        test: { name: 'system', include: ['test/system/*.test.js'], fileParallelism: false, testTimeout: 600_000 },
      },
    ],
  },
});

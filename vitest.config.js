import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

/** The unit tests that take long, because they start the command many times or check large codes against the plain model. */
const LONG = [
  'test/bytes/{checked,frames,stored-frames}.test.js',
  'test/cli/{command,compare,matrices,curves-and-plots,named-codes,other-codes,words}.test.js',
  'test/code/{ag-code,chains,named-codes,two-point}.test.js',
  'test/decoders/{contract,memory,on-curves}.test.js',
  'test/distance/search.test.js',
  'test/docs.test.js',
  'test/field/products.test.js',
  'test/files/*.test.js',
  'test/key-equation/decoding.test.js',
  'test/simulation/simulation.test.js',
];

export default defineConfig({
  test: {
    testTimeout: 120_000,
    hookTimeout: 300_000,
    maxWorkers: Math.min(4, availableParallelism()),
    setupFiles: ['test/support/poison.js'],
    // No test needs certificates, and reading them would slow the start of every child process.
    env: { NODE_EXTRA_CA_CERTS: '' },
    // The tests import the build, which Node.js runs as it is: several times faster than transformed sources.
    server: { deps: { external: [/\/dist\//] } },
    projects: [
      {
        extends: true,
        test: { name: 'unit', include: ['test/**/*.test.js'], exclude: ['test/rates/**', 'test/system/**', ...LONG] },
      },
      { extends: true, test: { name: 'long', include: LONG } },
      { extends: true, test: { name: 'rates', include: ['test/rates/*.test.js'], testTimeout: 600_000 } },
      {
        extends: true,
        test: { name: 'system', include: ['test/system/*.test.js'], fileParallelism: false, testTimeout: 600_000 },
      },
    ],
  },
});

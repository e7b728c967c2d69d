// npm run bench [-- SECTION... --plot FILE.svg]. Prints Markdown, and exits with 1 if a target is missed.
import { breakdown } from './breakdown.mjs';
import { memory } from './memory.mjs';
import { scaling, table } from './minimisers.mjs';
import { ratios, threads } from './ratios.mjs';
import { runSections } from './support.mjs';

// The large codes come last: once a workspace has grown, V8 is slower with every typed array.
await runSections({ memory, ratios, threads, breakdown, table, scaling }, { plot: { type: 'string' } });

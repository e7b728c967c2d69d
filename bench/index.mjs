// npm run bench [-- SECTION... --plot FILE.svg]. Prints Markdown, and exits with 1 if a target is missed.

import { beyond } from './beyond.mjs';
import { breakdown } from './breakdown.mjs';
import { curves } from './curves.mjs';
import { distance, knowledge } from './distance.mjs';
import { kernels } from './kernels.mjs';
import { longest } from './longest.mjs';
import { memory } from './memory.mjs';
import { scaling, table } from './minimisers.mjs';
import { building, others } from './other-codes.mjs';
import { ratios } from './ratios.mjs';
import { shards } from './shards.mjs';
import { runSections } from './support.mjs';
import { folders, threads } from './threads.mjs';
import { votes } from './votes.mjs';

await runSections(
  {
    memory,
    ratios,
    beyond,
    threads,
    folders,
    breakdown,
    curves,
    others,
    building,
    distance,
    knowledge,
    shards,
    table,
    scaling,
    votes,
    kernels,
    longest,
  },
  { plot: { type: 'string' } },
);

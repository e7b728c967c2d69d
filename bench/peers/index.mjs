// npm run bench:peers [-- SECTION... --python PATH --sage PATH --turbo PATH]. Side by side with other software, where
// that is installed.
import { runSections } from '../support.mjs';
import { files, huge } from './files.mjs';
import { binary, frames } from './frames.mjs';
import { guava } from './guava.mjs';
import { libfec } from './libfec.mjs';
import { python } from './python.mjs';
import { crate, wide } from './reed-solomon.mjs';
import { isd, sage } from './sage.mjs';
import { shards } from './shards.mjs';

await runSections(
  { sage, isd, shards, guava, python, frames, binary, libfec, wide, crate, files, huge },
  {
    python: { type: 'string', default: 'python3' },
    sage: { type: 'string', default: 'sage' },
    turbo: { type: 'string', default: 'par2' },
  },
);

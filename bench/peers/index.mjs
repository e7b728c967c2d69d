// npm run bench:peers [-- SECTION... --python PATH --sage PATH --turbo PATH]. Side by side with other software, where
// that is installed.
import { runSections } from '../support.mjs';
import { divisors } from './divisors.mjs';
import { files, huge } from './files.mjs';
import { libfec } from './libfec.mjs';
import { python, sage } from './python.mjs';
import { crate, wide } from './reed-solomon.mjs';

await runSections(
  { sage, divisors, python, libfec, wide, crate, files, huge },
  {
    python: { type: 'string', default: 'python3' },
    sage: { type: 'string', default: 'sage' },
    turbo: { type: 'string', default: 'par2' },
  },
  // Each section gets a fresh process, as each peer does. After decoding in many fields, V8 takes up to twice as long for the
  // shortest codes.
  { apart: true },
);

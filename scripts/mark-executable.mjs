// The compiler writes plain files, and the command is run straight from dist/ in a checkout.
import { chmodSync } from 'node:fs';

chmodSync(new URL('../dist/cli/main.js', import.meta.url), 0o755);

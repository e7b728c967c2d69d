import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import * as library from '../../dist/index.js';
import { digestOf } from '../support/released-words.js';

const { cases } = JSON.parse(readFileSync(new URL('../data/frozen/decodings.json', import.meta.url), 'utf8'));

test.each(cases)('$decoder $options on $code with $erasures erasures gives the released results', (known) => {
  expect(digestOf(library, known)).toEqual(known.result);
});

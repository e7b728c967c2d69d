import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import * as library from '../../dist/index.js';
import { fingerprintOf } from '../support/released-syndromes.js';
import { digestOf } from '../support/released-words.js';

const { cases } = JSON.parse(readFileSync(new URL('../data/frozen/decodings.json', import.meta.url), 'utf8'));

test.each(cases)('$decoder $options on $code with $erasures erasures gives the released results', (known) => {
  expect(digestOf(library, known)).toEqual(known.result);
});

const { releases } = JSON.parse(readFileSync(new URL('../data/frozen/syndromes.json', import.meta.url), 'utf8'));

test.each(Object.entries(releases).flatMap(([release, codes]) => codes.map((code) => ({ release, ...code }))))(
  '$name $options $steps has the syndromes of $release',
  ({ name, options, steps, pivot, fingerprint }) => {
    expect(fingerprintOf(library, { name, options: { ...options, pivot }, steps })).toEqual(fingerprint);
  },
);

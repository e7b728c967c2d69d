import { expect, test } from 'vitest';
import { Field } from '../../dist/field/field.js';
import { rootsOf } from '../../dist/field/roots.js';
import { fieldOfSize, polyAt, polyMul } from '../support/model.js';
import { randomFrom, range } from '../support/random.js';

test.each([2, 3, 4, 7, 9, 64, 125, 257, 1024])(
  'the roots over GF(%i) are the elements at which the polynomial vanishes',
  (size) => {
    const [random, F, field] = [randomFrom(size), fieldOfSize(size), new Field(size)];
    for (const _ of range(60)) {
      const any = [...random.symbols(random.below(4), size), 1 + random.below(size - 1)];
      const polynomial = range(random.below(7)).reduce((product) => polyMul(F, product, [random.below(size), 1]), any);
      expect(rootsOf(field, polynomial)).toEqual(range(size).filter((element) => polyAt(F, polynomial, element) === 0));
    }
  },
);

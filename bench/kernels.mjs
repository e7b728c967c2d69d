// The rate of each kernel for products of constant matrices, and the share of it that a whole decode reaches.
import assert from 'node:assert';
import { HermitianCode } from 'hermitian-codes';
import { workspaceFor } from '../dist/field/workspace.js';
import { randomFrom } from '../test/support/random.js';
import { atHalf, figure, printTable, timeEach } from './support.mjs';

// q, and the kernel that its decodes use most, with a shape that suits it.
const CASES = [
  [13, 'packed integers', 32, 14, 512],
  [16, 'tabulated sums', 64, 16, 512],
  [27, 'ternary slices', 128, 128, 128],
  [32, 'binary slices', 128, 128, 128],
  [64, 'binary slices', 128, 128, 128],
];

/** The multiply-adds in the constant products of one call. */
function countProducts({ products }, call) {
  const { addListed } = products;
  let count = 0;
  products.addListed = (a, stride, rows, inner, columns) => {
    count += rows * inner * columns;
    addListed.call(products, a, stride, rows, inner, columns);
  };
  call();
  delete products.addListed;
  assert(count > 0, 'no product was counted');
  return count;
}

export function kernels() {
  const table = CASES.map(([q, name, rows, inner, columns]) => {
    const space = workspaceFor(q * q);
    const decode = atHalf(new HermitianCode({ q, k: Math.ceil(q ** 3 / 2) }));
    const word = decode.draw();
    const count = countProducts(space, () => decode.run(word));
    return space.scope(() => {
      const random = randomFrom(q);
      const [a, b, c] = [rows * inner, inner * columns, rows * columns].map((size) =>
        space.load(random.symbols(size, q * q)),
      );
      const repeated = (product) => () => {
        for (let i = 0; i < 20; i++) product();
      };
      const times = timeEach(
        [
          repeated(() => space.ops.convolve(c, columns, a, inner, b, columns, rows, inner, columns, 1, 1, 1)),
          repeated(() => space.products.add(c, columns, a, inner, b, columns, rows, inner, columns)),
          decode,
        ],
        { rounds: 5 },
      );
      const [plain, fast] = times.map((ms) => (20 * rows * inner * columns) / ms / 1e6);
      const whole = count / times[2] / 1e6;
      return [
        `GF(${q * q})`,
        name,
        `${rows} × ${inner} × ${columns}`,
        figure(plain),
        figure(fast),
        figure(whole),
        `${Math.round((100 * whole) / fast)}%`,
      ];
    });
  });
  printTable(
    '10⁹ multiply-adds a second',
    ['field', 'kernel', 'shape', 'look-ups', 'this kernel', 'a decode at rate 1/2', 'its share'],
    table,
  );
}

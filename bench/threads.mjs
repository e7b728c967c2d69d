// What a second thread gains, and what many small files cost.
import { appendFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { HermitianCode, PowerDecoder } from 'hermitian-codes';
import { ByteCodec } from 'hermitian-codes/bytes';
import { simulateInThreads } from 'hermitian-codes/simulation';
import { edit, scatter } from '../test/support/damage.js';
import { randomFrom, range } from '../test/support/random.js';
import { folder, hermitian, twiceAtOnce } from './commands.mjs';
import { decoding, figure, freshWords, inTurns, meanTime, over, printTable, Rounds, target } from './support.mjs';

async function simulations() {
  const simulation = { code: { q: 7, m: 55 }, decoder: { name: 'power', ell: 2 }, errors: 173 };
  const decoder = new PowerDecoder(new HermitianCode(simulation.code), { ell: 2 });
  const bare = meanTime(decoding(decoder, 173), 2000);
  const rates = range(3).map(() => new Rounds([]));
  const flags = ['--q', '7', '--m', '55', '--decoder', 'power', '--ell', '2', '--errors', '173', '--trials', '40000'];
  for (const _ of range(3)) {
    rates[0].values.push(1000 / bare());
    for (const count of [1, 2]) {
      const { points } = await simulateInThreads({ ...simulation, trials: 20_000 * count }, { threads: count });
      rates[count].values.push(points[0].wordsPerSecond);
    }
  }
  printTable(
    'Words a second: the [343, 35] code, Power 2, 173 errors',
    ['bare decoder', 'simulation, one thread', 'two threads'],
    [rates.map(figure)],
  );
  target('simulation on one thread / bare decoder', over(rates[1], rates[0]), { least: 0.75 });
  const [threaded, separate] = inTurns(3, [
    () => hermitian('simulate', ...flags, '--threads', '2').seconds,
    () => twiceAtOnce('simulate', ...flags, '--threads', '1').seconds / 2,
  ]);
  target('gain of simulate on two threads / that of two commands at once', over(separate, threaded), { least: 0.85 });
}

function commands() {
  const random = randomFrom(1);
  const draw = freshWords(new HermitianCode({ q: 16, k: 2048 }), 964);
  for (const _ of range(14_400)) appendFileSync(join(folder, 'words'), `${draw().received.join(' ')}\n`);
  const packed = new ByteCodec().encode(random.bytes(3582 * 2 ** 14));
  scatter(packed, 0.03, random);
  for (const _ of range(5)) appendFileSync(join(folder, 'packed'), packed);
  const rows = [
    ['`decode`, 14,400 words of [4096, 2048] with 964 errors', 'decode', '--q', '16', '--k', '2048', 'words'],
    ['`unpack`, 280 MiB with 3% wrong', 'unpack', 'packed'],
  ].map(([name, ...args]) => {
    const seconds = inTurns(3, [
      ...['1', '2'].map((count) => () => hermitian(...args, '--threads', count).seconds),
      () => twiceAtOnce(...args).seconds / 2,
    ]);
    target(`gain of ${args[0]} on two threads / that of two commands at once`, over(seconds[2], seconds[1]), {
      least: 0.85,
    });
    return [name, ...seconds.map(figure)];
  });
  printTable('Seconds for a whole command', ['', 'one thread', 'two threads', 'half of two commands at once'], rows);
}

export async function threads() {
  await simulations();
  commands();
}

export function folders() {
  const random = randomFrom(2);
  const [one, many] = [1, 1000].map((count) => {
    const name = `${count}-files`;
    const paths = range(count).map((i) => join(folder, name, `${i}.bin`));
    mkdirSync(join(folder, name));
    for (const path of paths) writeFileSync(path, random.bytes(2000));
    const seconds = ['protect', 'verify'].map((command) => hermitian(command, name).seconds);
    for (const path of paths) edit(path, (bytes) => bytes.fill(0, 100, 150));
    return [...seconds, hermitian('repair', name).seconds];
  });
  const names = ['protect', 'verify', 'repair'];
  printTable(
    'Seconds for files of 2 kB',
    ['', 'one', '1000'],
    names.map((name, i) => [`\`${name}\``, figure(one[i]), figure(many[i])]),
  );
  target('time for 1000 files / for one, at worst', Math.max(...many.map((seconds, i) => seconds / one[i])), {
    most: 50,
  });
}

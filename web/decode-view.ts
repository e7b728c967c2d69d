// What the decoder made of the damaged word.
import { byId, count, element } from './dom.js';
import type { Decoding } from './worker.js';

function verdictOf({ outcome, candidates, text }: Decoding): [string, boolean] {
  const listed = candidates.some(({ sent }) => sent);
  if (outcome === 'too-many-errors') return ['✕ Too much damage: no codeword found', false];
  if (outcome === 'ambiguous')
    return [`= A tie for nearest, ${listed ? 'with' : 'without'} the sent message in the list`, false];
  if (candidates[0].sent && text.cut && text.bytes === 0)
    return ['∅ Decoded, but none of the message fits this code', false];
  if (candidates[0].sent)
    return [text.cut ? `✓ Recovered, but only the ${count(text.bytes, 'byte')} that fit` : '✓ Recovered', true];
  return [
    listed ? '≠ The sent message is in the list, but another is nearer' : '≠ Decoded to a different message',
    false,
  ];
}

function drawScale({ radii, code }: Decoding, errors: number): void {
  const rows: [string, number][] = [
    ['Half the distance', radii.half],
    ['Guaranteed', radii.guaranteed],
    ['Expected', radii.expected],
    ['Johnson radius', radii.johnson],
  ];
  const most = Math.min(code.n, 1.1 * Math.max(1, errors, ...rows.map(([, radius]) => radius)));
  const percent = (value: number): string => `${(100 * Math.max(0, value)) / most}%`;
  const placed = (className: string, style: Partial<CSSStyleDeclaration>, ...text: string[]): HTMLElement => {
    const node = element('span', className, ...text);
    Object.assign(node.style, style);
    return node;
  };
  const flag = placed(
    'flag',
    { left: percent(errors), transform: `translateX(-${percent(errors)})` },
    count(errors, 'error'),
  );
  const scale = byId('scale');
  scale.replaceChildren(
    element('div', 'radius', element('span', ''), element('span', 'track', flag)),
    ...rows.map(([name, radius]) =>
      element(
        'div',
        errors > radius ? 'radius passed' : 'radius',
        element('span', '', name, element('b', '', radius < 0 ? 'none' : String(radius))),
        element(
          'span',
          'track',
          placed('reach', { width: percent(radius) }),
          placed('needle', { left: percent(errors) }),
        ),
      ),
    ),
  );
  const standing = rows.map(
    ([name, radius]) => `${errors > radius ? 'past' : 'within'} ${name} (${radius < 0 ? 'none' : radius})`,
  );
  scale.setAttribute('aria-label', `${count(errors, 'error')}: ${standing.join(', ')}`);
}

export function showDecoding(decoding: Decoding, errors: number, erasures: number): void {
  const { text, candidates, milliseconds, radii } = decoding;
  const [verdict, good] = verdictOf(decoding);
  const past = errors - radii.half;
  const standing =
    radii.half < 0
      ? `more erasures than the ${decoding.code.minimumDistance - 1} that can always be filled in`
      : `${past > 0 ? `${past} past` : 'within'} half the distance`;
  byId('room').textContent = text.cut
    ? `(cut: only ${count(text.room, 'byte')} fit; a larger m holds more)`
    : `(${text.bytes} of ${count(text.room, 'byte')})`;
  Object.assign(byId('verdict'), { textContent: verdict, className: `verdict ${good ? 'good' : 'bad'}` });
  byId('details').textContent =
    `${count(errors, 'error')} and ${count(erasures, 'erasure')}: ${standing}. ` +
    `Decoding took ${milliseconds < 0.1 ? 'under 0.1' : milliseconds.toFixed(1)} ms and listed ${count(candidates.length, 'codeword')}.`;
  byId('list').replaceChildren(
    ...candidates.map(({ text, distance, sent }) =>
      element(
        'li',
        '',
        element('code', '', text || '(empty)'),
        element('small', '', `${sent ? 'the sent message' : 'another message'}, at distance ${distance}`),
      ),
    ),
  );
  drawScale(decoding, errors);
}

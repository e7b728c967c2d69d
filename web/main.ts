// Ties the form, the address and the views together.
import { DECODERS, type DecoderKind, type DecoderName, decodersWith } from '../dist/decoders/table.js';
import { LEVELS } from '../dist/simulation/channel.js';
import { Client } from './client.js';
import { showDecoding } from './decode-view.js';
import { byId, count } from './dom.js';
import { Grid } from './grid.js';
import { SimulateView } from './simulate-view.js';
import {
  BINARY_EXAMPLE,
  CHANNELS,
  channelKindOf,
  countMarks,
  ERASURE,
  ERROR,
  type Fields,
  INTACT,
  lengthOf,
  needsBits,
  readState,
  setMarks,
  writeState,
} from './state.js';

const SLIDERS = [
  ['errors', ERROR],
  ['erasures', ERASURE],
] as const;
/** Browsers limit how often a page may change its address. */
const ADDRESS_MILLISECONDS = 150;
const SLOW_MILLISECONDS = 200;
/** A result stays when only these change. */
const KEEPING_RESULT = ['view', 'text', 'tool', 'from', 'to', 'low', 'high', 'least', 'most', 'trials'];

let state = readState(location.hash);
let impossible = false;
let addressTimer = 0;
let slowTimer = 0;
/** The code whose word the grid shows. */
let shownCode = '';
/** For each q that the user has left, what depends on it. */
const earlier = new Map<string, { fields: Pick<Fields, 'm' | 'from' | 'to'>; marks: Uint8Array }>();

const inputs = [...document.querySelectorAll<HTMLInputElement>('input[name], select[name]')];
const inputNamed = (name: string): HTMLInputElement => inputs.find((input) => input.name === name) as HTMLInputElement;
const optionsFor = (kind: DecoderKind, prefix = ''): HTMLOptionElement[] =>
  decodersWith((entry) => entry.kind === kind).map((name) => new Option(prefix + DECODERS[name].title, name));
inputNamed('decoder').append(...optionsFor('hard'));
inputNamed('soft').append(...optionsFor('soft', 'Soft: '));
inputNamed('channel').append(...Object.entries(CHANNELS).map(([name, { label }]) => new Option(label, name)));
const simulation = new SimulateView(() => state);
const grid = new Grid(byId('grid'), {
  marks: () => state.marks,
  tool: () => (state.fields.tool === 'erasure' ? ERASURE : ERROR),
  changed: () => update(),
});

const decoder = new Client((reply, { state: { fields, marks } }) => {
  document.body.classList.remove('pending');
  expectResult();
  impossible = 'problem' in reply && !reply.isOfWorker;
  byId('problem').textContent =
    'problem' in reply ? `${impossible ? 'These parameters are impossible' : 'Cannot decode'}: ${reply.problem}.` : '';
  showViews();
  byId('facts').textContent = '';
  if (!('decoding' in reply)) return;
  const { code, codeword, suggestions } = reply.decoding;
  byId('facts').textContent =
    `${count(code.k, 'symbol')} of GF(${code.q ** 2}) become ${code.n}, at distance ${code.minimumDistance}`;
  for (const name of ['from', 'to', 'low', 'high', 'least', 'most'])
    inputNamed(name).placeholder = String(suggestions[name] ?? '');
  shownCode = `${fields.q} ${fields.m}`;
  grid.show(code.q, codeword);
  showDecoding(reply.decoding, countMarks(marks, ERROR), countMarks(marks, ERASURE));
});

/** If a decode is running and takes long, the result or the complaint that is showing makes way for a note. */
function expectResult(): void {
  clearTimeout(slowTimer);
  if (!decoder.busy) return;
  slowTimer = window.setTimeout(() => {
    impossible = false;
    byId('problem').textContent = '';
    document.body.classList.add('pending');
    byId('grid').classList.toggle('other', shownCode !== `${state.fields.q} ${state.fields.m}`);
    Object.assign(byId('verdict'), { textContent: 'Decoding…', className: 'verdict' });
    showViews();
  }, SLOW_MILLISECONDS);
}

function showViews(): void {
  const { view, decoder: name } = state.fields;
  byId('problem').hidden = byId('problem').textContent === '';
  byId('offer').hidden = !needsBits(state.fields) || Number(state.fields.q) % 2 === 0;
  byId('decode-view').hidden = impossible || view === 'simulate';
  byId('simulate-view').hidden = impossible || view !== 'simulate';
  const kind = Object.hasOwn(CHANNELS, state.fields.channel) ? state.fields.channel : 'errors';
  const isSoft = view === 'simulate' && kind === 'noise' && state.fields.soft !== 'none' && !impossible;
  byId('decoder-field').hidden = isSoft;
  byId('s-field').hidden = isSoft || name !== 'gs';
  byId('multiplicity-field').hidden = isSoft || name !== 'power';
  for (const field of document.querySelectorAll<HTMLElement>('[data-channel]')) {
    const { channel, soft = state.fields.soft } = field.dataset;
    field.hidden = !channel?.split(' ').includes(kind) || soft !== state.fields.soft;
  }
  const { title, level } = channelKindOf(state.fields);
  byId('simulate-title').textContent = title;
  byId('damage-name').textContent = LEVELS[level].column.replace(/^./, (letter) => letter.toUpperCase());
  byId('ell-field').hidden = isSoft || !DECODERS[name as DecoderName]?.keys?.includes('ell');
  byId('ell-name').textContent = name === 'gs' ? 'List size ℓ' : 'Equations ℓ';
}

function update(): void {
  for (const input of inputs) {
    const value = state.fields[input.name as keyof Fields];
    if (input.type === 'radio') input.checked = input.value === value;
    else if (input.value !== value) input.value = value;
  }
  for (const [id, kind] of SLIDERS) {
    const value = String(countMarks(state.marks, kind));
    Object.assign(byId(id), { max: String(state.marks.length), value });
    byId(`${id}-count`).textContent = value;
  }
  showViews();
  grid.paint();
  decoder.send({ task: 'decode', state });
  expectResult();
  clearTimeout(addressTimer);
  addressTimer = window.setTimeout(() => history.replaceState(null, '', writeState(state)), ADDRESS_MILLISECONDS);
}

/** A q that was chosen before comes back as it was left. Another keeps the rate and the share of the damage. */
function changeField(q: string): void {
  const { fields, marks } = state;
  earlier.set(fields.q, { fields: { m: fields.m, from: fields.from, to: fields.to }, marks });
  const n = lengthOf({ ...fields, q });
  const scaled = (value: number): number => Math.floor((value * n) / marks.length) || 0;
  const known = earlier.get(q);
  state = {
    fields: { ...fields, q, m: String(Math.min(n - 1, scaled(Number(fields.m)))), from: '', to: '', ...known?.fields },
    marks: known?.marks ?? new Uint8Array(n),
  };
  for (const [, kind] of known ? [] : SLIDERS) setMarks(state.marks, kind, scaled(countMarks(marks, kind)));
}

byId('use-example').addEventListener('click', () => {
  changeField(BINARY_EXAMPLE.q);
  Object.assign(state.fields, BINARY_EXAMPLE);
  simulation.reset();
  update();
  byId('run').focus();
});

for (const input of inputs) {
  input.addEventListener('input', () => {
    if (input.name === 'q') changeField(input.value);
    else if (input.name === 'channel') Object.assign(state.fields, { channel: input.value, least: '', most: '' });
    else state.fields[input.name as keyof Fields] = input.value;
    if (KEEPING_RESULT.includes(input.name)) simulation.edited();
    else simulation.reset();
    update();
  });
  input.addEventListener('keydown', ({ key }) => {
    if (key === 'Enter' && input.type === 'number' && !byId('simulate-view').hidden) simulation.start();
  });
}
for (const [id, kind] of SLIDERS) {
  const slider = byId<HTMLInputElement>(id);
  // A finger moves the slider as it lands. If it then scrolls the page instead, the browser cancels its pointer.
  let before = state.marks;
  slider.addEventListener('pointerdown', () => {
    before = state.marks.slice();
  });
  slider.addEventListener('pointercancel', () => {
    state.marks = before;
    update();
  });
  slider.addEventListener('input', () => {
    setMarks(state.marks, kind, slider.valueAsNumber);
    update();
  });
}
byId('clear').addEventListener('click', () => {
  state.marks.fill(INTACT);
  update();
});
addEventListener('hashchange', () => {
  state = readState(location.hash);
  earlier.clear();
  simulation.reset();
  update();
});
update();

// Ties the form, the address and the views together.
import { Client } from './client.js';
import { showDecoding } from './decode-view.js';
import { byId, count } from './dom.js';
import { Grid } from './grid.js';
import { SimulateView } from './simulate-view.js';
import { countMarks, ERASURE, ERROR, type Fields, INTACT, lengthOf, readState, setMarks, writeState } from './state.js';

const SLIDERS = [
  ['errors', ERROR],
  ['erasures', ERASURE],
] as const;
/** Browsers limit how often a page may change its address. */
const ADDRESS_MILLISECONDS = 150;

let state = readState(location.hash);
let impossible = false;
let addressTimer = 0;
let slowTimer = 0;

const inputs = [...document.querySelectorAll<HTMLInputElement>('input[name], select[name]')];
const simulation = new SimulateView(() => state);
const grid = new Grid(byId('grid'), {
  marks: () => state.marks,
  tool: () => (state.fields.tool === 'erasure' ? ERASURE : ERROR),
  changed: () => update(),
});

const decoder = new Client((reply, { state: { marks } }) => {
  if (!decoder.busy) clearTimeout(slowTimer);
  impossible = 'problem' in reply;
  byId('problem').textContent = 'problem' in reply ? `These parameters are impossible: ${reply.problem}.` : '';
  showViews();
  byId('facts').textContent = '';
  if (!('decoding' in reply)) return;
  const { code, codeword, sweep } = reply.decoding;
  byId('facts').textContent =
    `${count(code.k, 'symbol')} of GF(${code.q ** 2}) become ${code.n}, at distance ${code.minimumDistance}`;
  for (const [i, name] of ['from', 'to'].entries())
    inputs.find((input) => input.name === name)?.setAttribute('placeholder', String(sweep[i]));
  grid.show(code.q, codeword);
  showDecoding(reply.decoding, countMarks(marks, ERROR), countMarks(marks, ERASURE));
});

function showViews(): void {
  const { view, decoder: name } = state.fields;
  byId('problem').hidden = !impossible;
  byId('decode-view').hidden = impossible || view === 'simulate';
  byId('simulate-view').hidden = impossible || view !== 'simulate';
  const noise = state.fields.channel === 'noise';
  const isSoft = view === 'simulate' && noise && state.fields.soft !== 'none' && !impossible;
  byId('decoder-field').hidden = isSoft;
  byId('s-field').hidden = isSoft || name !== 'gs';
  byId('multiplicity-field').hidden = isSoft || name !== 'power';
  for (const field of document.querySelectorAll<HTMLElement>('[data-channel]')) {
    const { channel, soft = state.fields.soft } = field.dataset;
    field.hidden = (channel === 'noise') !== noise || soft !== state.fields.soft;
  }
  byId('simulate-title').textContent = noise
    ? 'Frame error rate with BPSK and Gaussian noise'
    : 'Failure rate on random errors';
  byId('damage-name').textContent = noise ? 'Eb/N0' : 'Errors';
  byId('ell-field').hidden = isSoft || name === 'unique';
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
  clearTimeout(slowTimer);
  slowTimer = window.setTimeout(
    () => Object.assign(byId('verdict'), { textContent: 'Decoding…', className: 'verdict' }),
    300,
  );
  clearTimeout(addressTimer);
  addressTimer = window.setTimeout(() => history.replaceState(null, '', writeState(state)), ADDRESS_MILLISECONDS);
}

/** Another q keeps the rate and the share of the damage. */
function changeField(q: string): void {
  const { fields, marks } = state;
  const n = lengthOf({ ...fields, q });
  const scaled = (value: number): number => Math.floor((value * n) / marks.length) || 0;
  state = {
    fields: { ...fields, q, m: String(Math.min(n - 1, scaled(Number(fields.m)))), from: '', to: '' },
    marks: new Uint8Array(n),
  };
  for (const [, kind] of SLIDERS) setMarks(state.marks, kind, scaled(countMarks(marks, kind)));
}

for (const input of inputs) {
  input.addEventListener('input', () => {
    if (input.name === 'q') changeField(input.value);
    else state.fields[input.name as keyof Fields] = input.value;
    if (['q', 'm', 'decoder', 's', 'ell', 'multiplicity', 'channel', 'soft', 'positions', 'list'].includes(input.name))
      simulation.reset();
    update();
  });
}
for (const [id, kind] of SLIDERS) {
  const slider = byId<HTMLInputElement>(id);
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
  simulation.reset();
  update();
});
update();

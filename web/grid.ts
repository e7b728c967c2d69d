// The codeword as a grid with a column for each x, to be damaged by pointer or by keyboard.
import { element } from './dom.js';
import { INTACT } from './state.js';

const CLASSES = ['cell', 'cell error', 'cell erasure'];
const NAMES = ['intact', 'error', 'erased'];
const SIGNS = ['', '✕', '?'];
/** The side of a cell in pixels, for q up to each bound. */
const SIDES = [
  [3, 44],
  [5, 36],
  [7, 19],
  [9, 22],
  [16, 14],
];

export interface GridModel {
  marks(): Uint8Array;
  /** The mark that a click makes. */
  tool(): number;
  changed(): void;
}

export class Grid {
  private readonly root: HTMLElement;
  private readonly model: GridModel;
  private cells: HTMLElement[] = [];
  private codeword: ArrayLike<number> = [];
  private q = 0;
  private current = 0;
  /** The mark that the drag in progress leaves. */
  private brush: number | undefined;
  private last = { x: 0, y: 0 };
  private isTouch = false;

  constructor(root: HTMLElement, model: GridModel) {
    this.root = root;
    this.model = model;
    root.addEventListener('pointerdown', (event) => this.press(event));
    root.addEventListener('click', (event) => this.tap(event));
    root.addEventListener('pointermove', (event) => this.drag(event));
    root.addEventListener('lostpointercapture', () => {
      this.brush = undefined;
    });
    new ResizeObserver(() => requestAnimationFrame(() => this.fit())).observe(root);
    root.addEventListener('keydown', (event) => this.type(event));
  }

  show(q: number, codeword: ArrayLike<number>): void {
    this.codeword = codeword;
    if (q !== this.q) this.build(q);
    this.paint();
  }

  paint(): void {
    const marks = this.model.marks();
    this.cells.forEach((cell, at) => {
      const mark = marks[at] ?? INTACT;
      const label = `x ${Math.floor(at / this.q)}, point ${at % this.q}, symbol ${this.codeword[at]}, ${NAMES[mark]}`;
      cell.classList.toggle('current', at === this.current);
      if (cell.getAttribute('aria-label') === label) return;
      cell.setAttribute('aria-label', label);
      cell.setAttribute('aria-selected', String(mark !== INTACT));
      cell.className = CLASSES[mark] + (at === this.current ? ' current' : '');
      cell.textContent = SIGNS[mark] || (this.q < 10 ? String(this.codeword[at]) : '');
    });
    this.root.setAttribute('aria-activedescendant', `cell-${this.current}`);
  }

  private build(q: number): void {
    this.q = q;
    this.current = 0;
    this.cells = Array.from({ length: q ** 3 }, (_, at) =>
      Object.assign(element('div', 'cell'), { id: `cell-${at}`, role: 'option' }),
    );
    this.fit();
    this.root.replaceChildren(
      ...Array.from({ length: q * q }, (_, x) => element('div', 'fibre', ...this.cells.slice(q * x, q * x + q))),
    );
  }

  /** Wraps the columns into bands of nearly equal length. */
  private fit(): void {
    const { root, q } = this;
    const side = SIDES.find(([bound]) => q <= bound)?.[1] ?? 0;
    const bands = Math.ceil((q * q) / Math.max(1, Math.floor(root.clientWidth / (side + 1))));
    root.style.setProperty('--cell', `${side}px`);
    root.style.setProperty('--columns', String(Math.ceil((q * q) / bands) || 1));
  }

  private positionAt(x: number, y: number): number {
    return this.cells.indexOf(document.elementFromPoint(x, y) as HTMLElement);
  }

  private toggled(at: number): number {
    return this.model.marks()[at] === this.model.tool() ? INTACT : this.model.tool();
  }

  private mark(positions: number[], mark: number): void {
    const marks = this.model.marks();
    const fresh = positions.filter((at) => at >= 0 && marks[at] !== mark);
    for (const at of fresh) marks[at] = mark;
    if (fresh.length > 0) this.model.changed();
  }

  /** A finger may be starting to scroll, so it marks a cell only by a tap, which the browser reports as a click. */
  private tap({ target }: MouseEvent): void {
    const at = this.cells.indexOf(target as HTMLElement);
    if (!this.isTouch || at < 0) return;
    this.current = at;
    this.mark([at], this.toggled(at));
  }

  private press({ clientX: x, clientY: y, button, pointerId, pointerType }: PointerEvent): void {
    const at = this.positionAt(x, y);
    this.isTouch = pointerType !== 'mouse';
    if (at < 0 || button !== 0 || this.isTouch) return;
    this.root.setPointerCapture(pointerId);
    this.current = at;
    this.brush = this.toggled(at);
    this.last = { x, y };
    this.mark([at], this.brush);
  }

  /** Marks the whole line since the last event, which a fast drag would otherwise leave dotted. */
  private drag({ clientX: x, clientY: y }: PointerEvent): void {
    if (this.brush === undefined) return;
    const [dx, dy] = [x - this.last.x, y - this.last.y];
    const steps = Math.ceil(Math.hypot(dx, dy) / 6);
    this.last = { x, y };
    this.mark(
      Array.from({ length: steps }, (_, i) => this.positionAt(x - (dx * i) / steps, y - (dy * i) / steps)),
      this.brush,
    );
  }

  private type(event: KeyboardEvent): void {
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    const { q, current, cells } = this;
    const moves: Record<string, number> = {
      ArrowUp: current - 1,
      ArrowDown: current + 1,
      ArrowLeft: current - q,
      ArrowRight: current + q,
      Home: 0,
      End: cells.length - 1,
    };
    if (event.key === ' ' || event.key === 'Enter') this.mark([current], this.toggled(current));
    else if (!(event.key in moves)) return;
    else if (cells[moves[event.key]]) this.current = moves[event.key];
    event.preventDefault();
    this.paint();
    cells[this.current]?.scrollIntoView({ block: 'nearest' });
  }
}

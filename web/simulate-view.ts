// A small simulation, drawn as it goes.
import type { FailureRate, SimulationResult } from 'hermitian-codes/simulation';
import { plotFailures } from '../dist/simulation/plot.js';
import { Client } from './client.js';
import { byId, count, element } from './dom.js';
import type { State } from './state.js';

export class SimulateView {
  private readonly client: Client;
  private readonly state: () => State;
  private words = 0;
  private shown: SimulationResult | undefined;
  private width = 0;
  private isComplaining = false;

  constructor(state: () => State) {
    this.state = state;
    this.client = new Client((reply) => {
      if ('problem' in reply) this.setStatus(`Cannot run: ${reply.problem}.`, true);
      else if ('simulation' in reply) this.show(reply.simulation, reply.rates);
    });
    new ResizeObserver(() =>
      requestAnimationFrame(() => byId('plot').clientWidth !== this.width && this.draw()),
    ).observe(byId('plot'));
    byId('run').addEventListener('click', () => {
      if (this.client.busy) {
        this.client.stop();
        this.setStatus(`Stopped after ${count(this.words, 'word')}.`);
        return;
      }
      this.start();
    });
  }

  start(): void {
    this.reset();
    this.client.send({ task: 'simulate', state: this.state() });
    this.setStatus('Running…');
  }

  /** Stops the run and removes what it showed. */
  reset(): void {
    if (this.client.busy) this.client.stop();
    this.words = 0;
    this.shown = undefined;
    byId('plot').replaceChildren();
    byId('counts').hidden = true;
    this.setStatus('');
  }

  /** Removes a complaint, since the input that it was about has changed. */
  edited(): void {
    if (this.isComplaining) this.setStatus('');
  }

  private setStatus(text: string, isComplaint = false): void {
    this.isComplaining = isComplaint;
    byId('run').textContent = this.client.busy ? 'Stop' : 'Run';
    byId('run-status').textContent = text;
  }

  /** A hidden plot has no width, and is drawn when it gets one. */
  private draw(): void {
    const plot = byId('plot');
    this.width = plot.clientWidth;
    if (this.shown && this.width > 0)
      plot.replaceChildren(
        plotFailures(this.shown, document, { width: Math.max(280, this.width), onlyNearRadii: true }),
      );
  }

  private show(result: SimulationResult, rates: FailureRate[]): void {
    const table = byId<HTMLTableElement>('counts');
    this.shown = result;
    this.words = result.points.reduce((sum, { trials }) => sum + trials, 0);
    if (result.complete) this.setStatus(`Done: ${count(this.words, 'word')}.`);
    this.draw();
    table.hidden = false;
    table.tBodies[0].replaceChildren(
      ...result.points.map(({ errors, probability, bitProbability, ebn0, trials, successes, failures, wrong }, i) => {
        const { rate, exact } = rates[i];
        const figure = rate === 0 || rate >= 0.001 ? Number(rate.toPrecision(2)) : rate.toExponential(1);
        // A bound of 1 says nothing, and one of 0 is exact.
        const computed = exact || rate === 0 ? figure : figure === 1 ? 'unknown' : `≤ ${figure}`;
        const cells = [errors ?? probability ?? bitProbability ?? ebn0, trials, successes, failures, wrong, computed];
        return element('tr', '', ...cells.map((value) => element('td', '', String(value))));
      }),
    );
  }
}

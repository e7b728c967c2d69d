// A small simulation, drawn as it goes.
import type { SimulationResult } from 'hermitian-codes/simulation';
import { plotFailures } from '../dist/simulation/plot.js';
import { Client } from './client.js';
import { byId, count, element } from './dom.js';
import type { State } from './state.js';

export class SimulateView {
  private readonly client: Client;
  private words = 0;

  constructor(state: () => State) {
    this.client = new Client((reply) => {
      if ('problem' in reply) this.setStatus(`Cannot run: ${reply.problem}.`);
      else if ('simulation' in reply) this.draw(reply.simulation);
    });
    byId('run').addEventListener('click', () => {
      if (this.client.busy) {
        this.client.stop();
        this.setStatus(`Stopped after ${count(this.words, 'word')}.`);
        return;
      }
      this.reset();
      this.client.send({ task: 'simulate', state: state() });
      this.setStatus('Running…');
    });
  }

  /** Stops the run and removes what it showed. */
  reset(): void {
    if (this.client.busy) this.client.stop();
    this.words = 0;
    byId('plot').replaceChildren();
    byId('counts').hidden = true;
    this.setStatus('');
  }

  private setStatus(text: string): void {
    byId('run').textContent = this.client.busy ? 'Stop' : 'Run';
    byId('run-status').textContent = text;
  }

  private draw(result: SimulationResult): void {
    const plot = byId('plot');
    const table = byId<HTMLTableElement>('counts');
    this.words = result.points.reduce((sum, { trials }) => sum + trials, 0);
    if (result.complete) this.setStatus(`Done: ${count(this.words, 'word')}.`);
    plot.replaceChildren(plotFailures(result, document, Math.max(330, plot.clientWidth)));
    table.hidden = false;
    table.tBodies[0].replaceChildren(
      ...result.points.map(({ errors, ebn0, trials, successes, failures, wrong }) =>
        element(
          'tr',
          '',
          ...[errors ?? ebn0, trials, successes, failures, wrong].map((value) => element('td', '', String(value))),
        ),
      ),
    );
  }
}

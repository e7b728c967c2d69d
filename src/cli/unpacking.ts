// The entry point of the worker threads of `unpack`.

import type { Correction } from '../bytes/packing.js';
import { Packing } from '../bytes/packing.js';

let packing: Packing | undefined;

export default function correctPiece(task: { k: number; checked: boolean; piece: Uint8Array }): Correction {
  packing ??= new Packing(task);
  return packing.correct(task.piece);
}

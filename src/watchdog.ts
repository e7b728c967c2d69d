// A thread that ends the process once the one that it serves has gone, even in the middle of a long decode.
import { workerData } from 'node:worker_threads';

const [master, parent] = workerData as [number, number];

function isAlive(): boolean {
  try {
    return process.kill(master, 0) && process.ppid === parent;
  } catch {
    return false;
  }
}

setInterval(() => isAlive() || process.kill(process.pid, 'SIGKILL'), 200);

// A worker thread that compiles one module at a time, and answers with its bytes and the sources that it read.
import { existsSync, readFileSync } from 'node:fs';
import { parentPort } from 'node:worker_threads';
import asc from 'assemblyscript/asc';

parentPort.on('message', async (options) => {
  const sources = [];
  let binary;
  const { error, stderr } = await asc.main([...options, '--outFile', 'kernels.wasm'], {
    readFile(path) {
      if (!existsSync(path)) return null;
      sources.push(path);
      // A decorator on a function is not TypeScript, so the sources keep it in a comment that the linter can parse.
      return readFileSync(path, 'utf8').replace(/^\/\/ @inline$/gm, '@inline');
    },
    writeFile(_name, contents) {
      binary = Buffer.from(contents).toString('latin1');
    },
  });
  if (error) throw new Error(`${error.message}\n${stderr}`);
  parentPort.postMessage({ sources, binary });
});

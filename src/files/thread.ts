// The entry point of the worker threads. The build bundles it, since loading module by module would double their start.
export { default } from './worker.js';

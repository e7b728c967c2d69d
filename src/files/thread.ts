// The work that needs the code, for any thread. The build bundles it, since loading module by module takes longer
// than protecting 10 MB. So it is imported only by this name, and only when it is needed.
export { decodeStripe, encodeStripe, JOB, parametersOf } from './worker.js';

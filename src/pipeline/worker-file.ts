import { join } from 'node:path';

/** The build puts the solver's worker beside the bundles of the command and of the server. */
export const workerFile = (): string => join(__dirname, 'worker.cjs');

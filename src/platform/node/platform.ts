import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import path from 'node:path';
import { promisify } from 'node:util';
import type { Platform } from '../platform.js';
import { nodeFiles } from './files.js';
import { nodeThreads } from './threads.js';

const PROGRAM_LIMITS = { maxBuffer: 64 * 1024 * 1024, timeout: 10_000 };

/** `bundles` is the folder that the build writes, which holds the solver's worker. */
export function nodePlatform(bundles: string): Platform {
  return {
    files: nodeFiles,
    paths: path,
    threads: nodeThreads(path.join(bundles, 'worker.cjs')),
    sha256: text => createHash('sha256').update(text).digest('hex'),
    async outputOf(program, args, folder) {
      const { stdout } = await promisify(execFile)(program, args, {
        ...PROGRAM_LIMITS,
        cwd: folder,
      });
      return stdout;
    },
  };
}

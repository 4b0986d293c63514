// Paths, by the rules of the installed platform.
import { platform } from './platform.js';

export const basename = (path: string): string => platform().paths.basename(path);
export const dirname = (path: string): string => platform().paths.dirname(path);
export const extname = (path: string): string => platform().paths.extname(path);
export const isAbsolute = (path: string): boolean => platform().paths.isAbsolute(path);
export const join = (...parts: string[]): string => platform().paths.join(...parts);
export const relative = (from: string, to: string): string => platform().paths.relative(from, to);
export const resolve = (...parts: string[]): string => platform().paths.resolve(...parts);

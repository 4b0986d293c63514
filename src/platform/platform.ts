// All that PAHD needs of the machine that it runs on. Each entry point installs an implementation,
// and the rest of the code uses it through `files.ts`, `paths.ts` and `platform()`.

export interface Platform {
  files: Files;
  paths: Paths;
  threads: Threads;
  /** The SHA-256 digest of a text, in hexadecimal. */
  sha256(text: string): string;
  /** Runs a program and returns what it printed. Rejects if the program is missing or fails. */
  outputOf(program: string, args: string[], folder: string): Promise<string>;
}

export interface FolderEntry {
  name: string;
  isFile: boolean;
  isDirectory: boolean;
}

export interface FileStatus extends Omit<FolderEntry, 'name'> {
  size: number;
  /** In milliseconds since 1970. */
  modified: number;
  /** Differs whenever the content may have changed. */
  version: string;
}

/** What `Files` throws. `code` is the POSIX name of the failure, such as ENOENT. */
export interface FileError extends Error {
  code?: string;
  /** The system call that failed. Errors in the program itself have none. */
  syscall?: string;
}

export interface Files {
  status(path: string): FileStatus;
  list(folder: string): FolderEntry[];
  read(path: string): Uint8Array;
  /** Writes all of the content or none of it, and creates the folders on the way. */
  write(path: string, content: string | Uint8Array): void;
  makeFolder(path: string): void;
  /** The one name that all the spellings of an existing file, and all links to it, share. */
  realPath(path: string): string;
  /** Calls `onChange` whenever the file changes. Returns a function that stops the watch. */
  watch(path: string, onChange: (isGone: boolean) => void): () => void;
}

/** These follow the functions of the same names in Node's `path`. */
interface Paths {
  sep: string;
  basename(path: string): string;
  dirname(path: string): string;
  extname(path: string): string;
  isAbsolute(path: string): boolean;
  join(...parts: string[]): string;
  relative(from: string, to: string): string;
  resolve(...parts: string[]): string;
  /** Windows' rules, whatever the system. */
  win32: Pick<Paths, 'resolve'>;
}

export interface Threads {
  /** How many threads can run at once. */
  cores: number;
  /** Starts a thread that runs the solver. It fails by itself if its heap passes `megabytes`. */
  startSolver(megabytes: number): Thread;
  /** Resolves once the messages that are already waiting have been delivered. */
  afterPendingMessages(): Promise<void>;
}

export interface Thread {
  post(message: unknown): void;
  onMessage(listener: (message: unknown) => void): void;
  /** The thread threw an error, or exited without being ended. */
  onFailure(listener: (reason: string) => void): void;
  /** Stops the thread at once. No listener is called after this. */
  end(): void;
}

let installed: Platform | undefined;

export function installPlatform(implementation: Platform): void {
  installed = implementation;
}

export function platform(): Platform {
  if (!installed) throw new Error('installPlatform() has not been called');
  return installed;
}

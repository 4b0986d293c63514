import { useState } from 'preact/hooks';
import type { PageMessage } from '../protocol.js';

interface Host {
  postMessage(message: PageMessage): void;
  getState(): Record<string, string> | undefined;
  setState(state: Record<string, string>): void;
}

declare function acquireVsCodeApi(): Host;

export const host = acquireVsCodeApi();

/** A choice that outlives the page, which VS Code throws away whenever it is hidden. */
export function useChoice(key: string, initial: string): [string, (value: string) => void] {
  const [value, setValue] = useState(host.getState()?.[key] ?? initial);
  return [value, next => {
    host.setState({ ...host.getState(), [key]: next });
    setValue(next);
  }];
}

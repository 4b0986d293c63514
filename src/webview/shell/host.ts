import { useEffect, useState } from 'preact/hooks';
import type { HostMessage, PageMemory, PageMessage } from '../../protocol.js';
import type { ClassSizes } from '../../report/class-sizes.js';
import type { Worth } from '../../report/worth.js';

interface Host {
  postMessage(message: PageMessage): void;
  getState(): PageMemory | undefined;
  setState(memory: PageMemory): void;
}

declare function acquireVsCodeApi(): Host;

const host = acquireVsCodeApi();

export const ask = (message: PageMessage): void => host.postMessage(message);
export const remember = (memory: PageMemory): void =>
  host.setState({ ...host.getState(), ...memory });

/** Listens to a window event while the component is mounted, always with the latest `listener`. */
export function useWindowEvent<Type extends keyof WindowEventMap>(
  type: Type,
  listener: (event: WindowEventMap[Type]) => void,
): void {
  const [latest] = useState({ listener });
  latest.listener = listener;
  useEffect(() => {
    const forward = (event: WindowEventMap[Type]): void => latest.listener(event);
    window.addEventListener(type, forward);
    return () => window.removeEventListener(type, forward);
  }, []);
}

export function useHostMessages(listener: (message: HostMessage) => void): void {
  useWindowEvent('message', ({ data }) => listener(data as HostMessage));
}

type Answers = { worth: Worth; 'class sizes': ClassSizes };

/**
 * Requests data that is too slow to come with a report, again whenever `about` changes. Returns the
 * last answer until the next arrives.
 */
export function useAnswer<Kind extends keyof Answers>(
  kind: Kind,
  about: unknown,
): Answers[Kind] | null | undefined {
  const [answer, setAnswer] = useState<Answers[Kind] | null>();
  useHostMessages(message => {
    if (message.kind !== kind || !('answer' in message)) return;
    // The answer is null while the text has errors. The page then keeps its last timetable, so the
    // last answer is kept too.
    setAnswer(last => (message.answer as Answers[Kind] | null) ?? last ?? null);
  });
  useEffect(() => ask({ kind }), [about]);
  return answer;
}

/** Like `useState`, but the value outlives the page, which VS Code discards when it is hidden. */
export function useChoice(key: string, initial: string): [string, (value: string) => void] {
  const [value, setValue] = useState(() => host.getState()?.choices?.[key] ?? initial);
  return [
    value,
    next => {
      remember({ choices: { ...host.getState()?.choices, [key]: next } });
      setValue(next);
    },
  ];
}

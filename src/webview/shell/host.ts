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

/** Listens for as long as the component lives, always with its latest `listener`. */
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

/** What takes too long to come with a report is asked for after each. The last answer stands until the next. */
export function useAnswer<Kind extends keyof Answers>(
  kind: Kind,
  about: unknown,
): Answers[Kind] | null | undefined {
  const [answer, setAnswer] = useState<Answers[Kind] | null>();
  useHostMessages(message => {
    if (message.kind !== kind || !('answer' in message)) return;
    // There is none while the text has errors, and the page keeps its last timetable then.
    setAnswer(last => (message.answer as Answers[Kind] | null) ?? last ?? null);
  });
  useEffect(() => ask({ kind }), [about]);
  return answer;
}

/** A choice that outlives the page, which VS Code throws away whenever it is hidden. */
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

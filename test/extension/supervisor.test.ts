import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { ServerLost, Supervisor } from '../../src/extension/supervisor.js';

const MINUTE = 60_000;
const NEVER = new Promise(() => undefined);

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

function supervised(ready = Promise.resolve()) {
  const [servers, told] = [[], []];
  const launch = die => {
    const server = { client: servers.length, ready, kill: vi.fn(), die };
    servers.push(server);
    return server;
  };
  const supervisor = new Supervisor(launch, message => told.push(message));
  supervisor.start();
  const ask = work => supervisor.request(work).catch(error => error);
  return { supervisor, servers, told, ask };
}

it('ends the requests of a server that dies, starts another, and says so once', async () => {
  const { servers, told, ask } = supervised();
  const waiting = [ask(() => NEVER), ask(() => NEVER)];
  servers[0].die();
  servers[0].die();
  for (const answer of await Promise.all(waiting)) expect(answer).toBeInstanceOf(ServerLost);
  expect(servers).toHaveLength(2);
  expect(await ask(async client => client)).toBe(1);
  await vi.advanceTimersByTimeAsync(10 * MINUTE);
  expect(told).toEqual([expect.stringMatching(/stopped unexpectedly.*started again/)]);
});

it.each([
  ['answers', Promise.resolve()],
  ['starts', NEVER],
])('replaces a server that never %s', async (_, ready) => {
  const { servers, told, ask } = supervised(ready);
  const waiting = ask(() => NEVER);
  await vi.advanceTimersByTimeAsync(2 * MINUTE);
  expect(await waiting).toBeInstanceOf(ServerLost);
  expect(servers[0].kill).toHaveBeenCalled();
  expect(told).toEqual([expect.stringContaining('no answer for 2 minutes')]);
});

it('waits for as long as a request shows life', async () => {
  const { told, ask } = supervised();
  const waiting = ask(async (_, onLife) => {
    for (let minute = 0; minute < 10; minute++) {
      await new Promise(done => setTimeout(done, MINUTE));
      onLife();
    }
    return 'solved';
  });
  await vi.advanceTimersByTimeAsync(20 * MINUTE);
  expect([await waiting, told]).toEqual(['solved', []]);
});

it('leaves a server that keeps dying until it is needed', async () => {
  const { servers, told, ask } = supervised();
  for (const index of [0, 1, 2, 3]) servers[index].die();
  expect([servers.length, told.at(-1)]).toEqual([4, expect.stringContaining('keeps happening')]);
  expect(await ask(async client => client)).toBe(4);
});

it('says nothing when it is the one that stops the server', () => {
  const { supervisor, servers, told } = supervised();
  supervisor.stop();
  servers[0].die();
  expect([servers.length, told]).toEqual([1, []]);
});

// Keeps a server running, and makes sure that every request to the server ends.
import { t } from '@vscode/l10n';

export interface Launched<Client> {
  client: Client;
  ready: Promise<void>;
  kill(): void;
}

/**
 * How long a request may go unanswered before the server is restarted: several times what a whole
 * university's import or history takes. A solve's progress reports reset the timer.
 */
const SILENCE_MILLISECONDS = 120_000;
/** A server that dies more often than this is not restarted until the next request. */
const [MOST_DEATHS, WITHIN_MILLISECONDS] = [3, 180_000];

/** Rejects a request whose server died or hung. The user has already been told. */
export class ServerLost extends Error {}

interface Life<Client> extends Launched<Client> {
  /** The reject function of each pending request. */
  onLost: Set<(error: ServerLost) => void>;
}

export class Supervisor<Client> {
  private life?: Life<Client>;
  private deaths: number[] = [];

  constructor(
    private readonly launch: (onDeath: () => void) => Launched<Client>,
    private readonly tell: (message: string) => void,
  ) {}

  start(): void {
    this.alive();
  }

  stop(): void {
    const { life } = this;
    this.life = undefined;
    life?.kill();
  }

  /** Runs a request. Long `work` must call `onLife` whenever it hears from the server. */
  request<T>(work: (client: Client, onLife: () => void) => Promise<T>): Promise<T> {
    const life = this.alive();
    const cause = t`PAHD gave no answer for ${SILENCE_MILLISECONDS / 60_000} minutes.`;
    const silence = setTimeout(() => this.replace(life, cause), SILENCE_MILLISECONDS);
    return new Promise((resolve, reject) => {
      life.onLost.add(reject);
      void life.ready
        .then(() => work(life.client, () => silence.refresh()))
        .then(resolve, reject)
        .finally(() => {
          clearTimeout(silence);
          life.onLost.delete(reject);
        });
    });
  }

  private alive(): Life<Client> {
    if (this.life) return this.life;
    const onDeath = (): void => this.replace(life, t`PAHD stopped unexpectedly.`);
    const life: Life<Client> = { ...this.launch(onDeath), onLost: new Set() };
    life.ready.catch(onDeath);
    return (this.life = life);
  }

  private replace(life: Life<Client>, cause: string): void {
    if (life !== this.life) return;
    this.stop();
    const now = Date.now();
    this.deaths = [...this.deaths.filter(time => time > now - WITHIN_MILLISECONDS), now];
    const restarts = this.deaths.length <= MOST_DEATHS;
    const outcome = restarts
      ? t`It was started again, and your files are as they were. If a command was running, run it again.`
      : t`That keeps happening, so it will start again only with your next command. The output may name a file to move away.`;
    const error = new ServerLost(`${cause} ${outcome}`);
    for (const reject of life.onLost) reject(error);
    this.tell(error.message);
    if (restarts) this.start();
  }
}

import { type Remote, wrap } from "comlink";
import { messageOf, type Outcome } from "../state/outcome";
import type { TableData } from "../tables/table-data";
import { type Request, Runner } from "./runner";

/** Only ending the worker stops a job, and the next one starts without its tables. So a job gets this long to finish. */
const GRACE_MS = 1000;
/** Tables that the worker keeps besides those of the present job. */
const SPARE_TABLES = 8;

export interface Order {
  request: Request;
  tables: TableData[];
  onProgress(share: number): void;
  /** It may still be called after a cancel, if the job was nearly done. */
  onDone(outcome: Outcome<unknown>): void;
}

interface Engine {
  run: Remote<Runner["run"]> | Runner["run"];
  worker?: Worker;
  /** The tables that it has, the last used last. */
  serials: number[];
}

/** Runs jobs one after another in a worker, or in the page if no worker can be had. */
export class Calculator {
  private engine: Engine | undefined;
  private hasNoWorker = false;
  private queue: Order[] = [];
  private running: { order: Order; since: number; isCancelled?: boolean } | undefined;

  /** Gives a function that cancels it. */
  submit(order: Order): () => void {
    this.queue.push(order);
    this.next();
    return () => {
      this.queue = this.queue.filter((other) => other !== order);
      const { running } = this;
      if (running?.order !== order) return;
      running.isCancelled = true;
      setTimeout(() => this.running === running && this.restart(), running.since + GRACE_MS - performance.now());
    };
  }

  /** Ends the worker. */
  stop(): void {
    this.engine?.worker?.terminate();
    this.engine = this.running = undefined;
  }

  /** A job that was running, and is still wanted, starts again. */
  private restart(): void {
    if (this.running && !this.running.isCancelled) this.queue.unshift(this.running.order);
    this.stop();
    this.next();
  }

  private start(): Engine {
    try {
      if (!this.hasNoWorker) {
        const worker = new Worker("scripts/worker.js");
        worker.addEventListener("message", ({ data: { share } }: MessageEvent<{ share?: number }>) => {
          if (share !== undefined) this.running?.order.onProgress(share);
        });
        worker.addEventListener("error", () => {
          this.hasNoWorker = true;
          this.restart();
        });
        return { run: wrap<Runner["run"]>(worker), worker, serials: [] };
      }
    } catch {
      this.hasNoWorker = true;
    }
    const runner = new Runner();
    return { run: runner.run.bind(runner), serials: [] };
  }

  private next(): void {
    const order = this.running ? undefined : this.queue.shift();
    if (!order) return;
    const running = (this.running = { order, since: performance.now() });
    const engine = (this.engine ??= this.start());
    const needed = order.tables.map(({ serial }) => serial);
    const sent = order.tables
      .filter(({ serial }) => !engine.serials.includes(serial))
      .map((table) =>
        engine.worker ? { serial: table.serial, origin: table.origin, corrections: table.corrections } : table,
      );
    const spare = engine.serials.filter((serial) => !needed.includes(serial));
    engine.serials = [...spare.slice(-SPARE_TABLES), ...needed];
    void Promise.resolve()
      .then(() => engine.run(order.request, sent, spare.slice(0, -SPARE_TABLES)) as Promise<Outcome<unknown>>)
      .catch((error: unknown) => ({ problem: messageOf(error) }))
      .then((outcome) => {
        if (this.running !== running) return;
        this.running = undefined;
        this.next();
        order.onDone(outcome);
      });
  }
}

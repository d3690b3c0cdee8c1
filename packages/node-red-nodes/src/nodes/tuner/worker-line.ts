import { join } from "node:path";
import { Worker } from "node:worker_threads";
import type { Lifetime } from "../../framework/lifetime.js";
import type { Job, Result } from "./worker.js";

/** The jobs that the tuner's thread has yet to answer. A thread that dies is replaced with the next job. */
export class WorkerLine {
  backlogBytes = 0;
  private worker?: Worker;
  private readonly waiting: { bytes: number; onResult: (result: Result) => void }[] = [];

  constructor(private readonly lifetime: Lifetime) {}

  submit(job: Job, onResult: (result: Result) => void): void {
    this.worker ??= this.start();
    // The message's Buffer is shared with other nodes, so the thread gets a copy.
    const bytes = new Uint8Array(job.bytes);
    this.backlogBytes += bytes.length;
    this.waiting.push({ bytes: bytes.length, onResult });
    this.worker.postMessage({ ...job, bytes }, [bytes.buffer]);
  }

  private start(): Worker {
    const { lifetime } = this;
    const onFailure = ({ message }: Error): void => {
      this.worker = undefined;
      while (this.waiting.length > 0) this.answer({ channels: [], error: `the tuner's thread failed: ${message}` });
    };
    return lifetime
      .own(new Worker(join(__dirname, "tuner-worker.js"), { execArgv: [] }), (worker) => worker.terminate())
      .on(
        "message",
        lifetime.guard((result: Result) => this.answer(result)),
      )
      .on("error", lifetime.guard(onFailure));
  }

  private answer(result: Result): void {
    const job = this.waiting.shift();
    this.backlogBytes -= job?.bytes ?? 0;
    job?.onResult(result);
  }
}

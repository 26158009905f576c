// The worker's script.
import { expose } from "comlink";
import { asLongJob } from "../../numerics/work";
import { Runner } from "./runner";

const REPORT_MS = 100;

const runner = new Runner();
let reported = 0;

function report(share: number): void {
  if (performance.now() - reported < REPORT_MS) return;
  reported = performance.now();
  postMessage({ share });
}

expose((...order: Parameters<Runner["run"]>) => asLongJob(() => runner.run(...order), report));

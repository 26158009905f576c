import { createTarPacker } from "modern-tar";
import type { Options } from "../../formulas/options/definitions";
import { count, InputError } from "../../numerics/errors";
import { evolvePoints } from "../../numerics/evolution/evolve";
import { faultOfX } from "../../numerics/evolution/input/knots";
import type { Combination } from "../../numerics/settings";
import { type Bytes, chunksOf } from "../bytes/source";
import { checkpoint, type Progress } from "../progress";
import type { TextFile } from "../sets/set";
import { type Grid, sidedScales, writeInfo, yamlLines } from "./info";
import { arrangeQuarks, type Ensemble, type FlavourColumn, type Quark } from "./members";
import { nodesInQ, nodesInX } from "./nodes";

export interface SetRequest {
  name: string;
  x: number[];
  columns: FlavourColumn[];
  ensemble: Ensemble;
  /** The confidence level of Hessian members, as a fraction. Left out, it is one standard deviation. */
  level?: number;
  authors?: string;
  /** The table's scale, and the range of the set, in GeV. */
  q0: number;
  qMin: number;
  qMax: number;
  /** `type` is not used, since each combination evolves with its own. */
  options: Options;
}

/** For each scale and member, the value at each x. */
type Evolved = Float64Array[][];

/** Members evolved together: they share the work on the grid, and their values fill memory. */
const BATCH = 32;
/** A member's file has four digits for its number. */
const MAX_MEMBERS = 10_000;

function checkRequest({ name, x, qMin, qMax }: SetRequest): void {
  if (!/^[A-Za-z\d][\w.+-]{0,63}$/.test(name)) {
    throw new InputError("A set's name takes up to 64 letters, digits and _ . + -, and starts with a letter or digit.");
  }
  if (!(qMax > qMin * 1.001)) throw new InputError("The highest scale of the set must lie above the lowest.");
  const stray = x.find(faultOfX);
  if (stray !== undefined) throw new InputError(`The table has x = ${stray}: ${faultOfX(stray)}.`);
  if (!x.some((value) => value > 0 && value < 0.999)) throw new InputError("The table has no x between 0 and 1.");
}

function memberText(grid: Grid, type: string, value: (pid: number, scale: number, row: number) => number): string {
  const lines = [`${yamlLines({ PdfType: type, Format: "lhagrid1" })}---`];
  let offset = 0;
  for (const scales of grid.q) {
    lines.push(grid.x.join(" "), scales.join(" "), grid.pids.join(" "));
    for (let row = 0; row < grid.x.length; row++) {
      for (let scale = offset; scale < offset + scales.length; scale++) {
        lines.push(grid.pids.map((pid) => value(pid, scale, row).toExponential(9)).join(" "));
      }
    }
    lines.push("---");
    offset += scales.length;
  }
  return `${lines.join("\n")}\n`;
}

/** The .info file and the members, one at a time. */
export async function* setFiles(request: SetRequest, progress: Progress = {}): AsyncGenerator<TextFile> {
  checkRequest(request);
  const { name, x, q0, options, ensemble } = request;
  const quarks = arrangeQuarks(request.columns, ensemble);
  const total = quarks[0].minus.length;
  if (total > MAX_MEMBERS) throw new InputError(`A set has ${count(MAX_MEMBERS)} members at most.`);
  const pids = quarks.flatMap(({ pid }) => [-pid, pid]).sort((a, b) => a - b);
  const grid: Grid = { x: nodesInX(x), q: nodesInQ(request.qMin, request.qMax, q0, options), pids };
  const errorType = ensemble === "mean" ? "replicas" : ensemble;
  yield { name: `${name}.info`, text: writeInfo(grid, { ...request, members: total, errorType }) };

  const reached = checkpoint(progress);
  const toXf = (row: number): number => (options.input === "f" ? grid.x[row] : 1);
  const evolveBatch = async (quark: Quark, type: Combination, start: number): Promise<Evolved> => {
    const columns = quark[type].slice(start, start + BATCH).map((values) => Float64Array.from(values));
    const table = { x: Float64Array.from(x), columns };
    const evolved: Evolved = [];
    for (const q of sidedScales(grid).flat()) {
      await reached(start / total);
      evolved.push(
        evolvePoints(
          table,
          q0,
          grid.x,
          grid.x.map(() => q),
          { ...options, type },
        ),
      );
    }
    return evolved;
  };
  for (let start = 0; start < total; start += BATCH) {
    const batch = new Map<number, Record<Combination, Evolved>>();
    for (const quark of quarks) {
      batch.set(quark.pid, {
        minus: await evolveBatch(quark, "minus", start),
        plus: await evolveBatch(quark, "plus", start),
      });
    }
    for (let member = start; member < Math.min(total, start + BATCH); member++) {
      await reached(member / total);
      const type = member === 0 ? "central" : errorType === "replicas" ? "replica" : "error";
      const text = memberText(grid, type, (pid, scale, row) => {
        const { minus, plus } = batch.get(Math.abs(pid))!;
        return (
          (toXf(row) * (plus[scale][member - start][row] + Math.sign(pid) * minus[scale][member - start][row])) / 2
        );
      });
      yield { name: `${name}_${String(member).padStart(4, "0")}.dat`, text };
    }
  }
}

/** The set as LHAPDF distributes one: a .tar.gz of a folder with the set's name. */
export async function packSet(request: SetRequest, progress: Progress = {}): Promise<Blob> {
  const { readable, controller } = createTarPacker();
  const pack = async (): Promise<void> => {
    for await (const { name, text } of setFiles(request, progress)) {
      const bytes = new TextEncoder().encode(text);
      const writer = controller.add({ name: `${request.name}/${name}`, size: bytes.length, type: "file" }).getWriter();
      await writer.write(bytes);
      await writer.close();
    }
    controller.finalize();
  };
  const collect = async (): Promise<Blob> => {
    const parts: Bytes[] = [];
    for await (const part of chunksOf(readable.pipeThrough(new CompressionStream("gzip")))) parts.push(part);
    return new Blob(parts, { type: "application/gzip" });
  };
  const packing = pack();
  packing.catch((error: unknown) => controller.error(error));
  const [, archive] = await Promise.all([packing, collect()]);
  return archive;
}

import { createTarPacker } from "modern-tar";
import { evolvePoints } from "../../numerics/evolution/evolve";
import type { Combination } from "../../numerics/settings";
import { type Bytes, chunksOf } from "../bytes/input-file";
import { checkpoint, type Progress } from "../progress";
import type { TextFile } from "../sets/set";
import { sidedScales, writeInfo, yamlLines } from "./info";
import type { Quark } from "./members";
import { type Plan, planSet, type SetRequest } from "./plan";

/** For each scale and member, the value at each x. */
type Evolved = Float64Array[][];

/** Members evolved together: they share the work on the grid, and their values fill memory. */
const BATCH = 32;

function memberText(
  { grid, digits }: Plan,
  type: string,
  value: (pid: number, scale: number, row: number) => number,
): string {
  const written = (number: number): string => (number === 0 ? "0" : number.toExponential(digits - 1));
  const lines = [`${yamlLines({ PdfType: type, Format: "lhagrid1" })}---`];
  let offset = 0;
  for (const scales of grid.q) {
    lines.push(grid.x.join(" "), scales.join(" "), grid.pids.join(" "));
    for (let row = 0; row < grid.x.length; row++) {
      for (let scale = offset; scale < offset + scales.length; scale++) {
        lines.push(grid.pids.map((pid) => written(value(pid, scale, row))).join(" "));
      }
    }
    lines.push("---");
    offset += scales.length;
  }
  return `${lines.join("\n")}\n`;
}

/** The .info file and the members, one at a time. */
export async function* setFiles(request: SetRequest, progress: Progress = {}): AsyncGenerator<TextFile> {
  const { name, x, q0, options, ensemble } = request;
  const plan = planSet(request);
  const { quarks, grid, members: total } = plan;
  const flavours = [...new Set(request.columns.map(({ flavour }) => flavour.name))];
  const errorType = ensemble === "mean" ? "replicas" : ensemble;
  yield { name: `${name}.info`, text: writeInfo(grid, { ...request, members: total, errorType, flavours }) };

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
      const text = memberText(plan, type, (pid, scale, row) => {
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

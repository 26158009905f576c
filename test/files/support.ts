import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { fileInMemory } from "../../src/files/bytes/input-file";
import { resolveOptions } from "../../src/formulas/options/resolve";
import { evolveTable } from "../../src/numerics/evolution/evolve";
import { GSA } from "../../src/numerics/qcd/gsa";

export type Files = Record<string, string | Uint8Array>;

export const sourcesOf = (files: Files) =>
  Object.entries(files).map(([name, content]) => fileInMemory(name, new Uint8Array(Buffer.from(content))));

export const filesIn = (folder: string): Files =>
  Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name))]));

/** A ustar archive, written here so that the reader is not tested against its own library. */
export function tarGz(files: Files): Buffer {
  const blocks = Object.entries(files).flatMap(([name, content]) => {
    const [header, body] = [Buffer.alloc(512), Buffer.from(content)];
    header.write(name);
    header.write(body.length.toString(8).padStart(11, "0"), 124);
    header.write("        0", 148);
    header.write("ustar\x0000", 257);
    const sum = header.reduce((total, byte) => total + byte, 0);
    header.write(`${sum.toString(8).padStart(6, "0")}\0`, 148);
    return [header, body, Buffer.alloc(-body.length & 511)];
  });
  return gzipSync(Buffer.concat([...blocks, Buffer.alloc(1024)]), { level: 1 });
}

export function lhagrid(
  x: number[],
  subgrids: number[][],
  pids: number[],
  value: (pid: number, x: number, q: number, subgrid: number) => number,
) {
  const blocks = subgrids.map((scales, subgrid) => {
    const rows = x.flatMap((at) => scales.map((q) => pids.map((pid) => value(pid, at, q, subgrid)).join(" ")));
    return [x.join(" "), scales.join(" "), pids.join(" "), ...rows, "---\n"].join("\n");
  });
  return `PdfType: replica\nFormat: lhagrid1\n---\n${blocks.join("")}`;
}

export const memberName = (set: string, member: number) => `${set}_${String(member).padStart(4, "0")}.dat`;

/** From 1e-5 to 1: logarithmic up to 0.1 and even above it, with the reference's x among them. */
export function gridOfX(perDecade: number): number[] {
  const small = Array.from({ length: 4 * perDecade }, (_, at) => 10 ** (at / perDecade - 5));
  const steps = (9 * perDecade) / 2;
  const large = Array.from({ length: steps + 1 }, (_, at) => 0.1 + (0.9 * at) / steps);
  return [...small.map((x) => (Math.abs(x / 0.05 - 1) < 0.01 ? 0.05 : x)), ...large].map((x) =>
    Number(x.toPrecision(12)),
  );
}

export const TOY_X = gridOfX(8);
export const TOY_INFO = `SetDesc: A toy: GS-A
NumMembers: 3
OrderQCD: 1
FlavorScheme: variable
NumFlavors: 6
ErrorType: replicas
MCharm: 1.4
MBottom: 4.5
MTop: 175
AlphaS_MZ: 0.125
`;
export const TOY_OPTIONS = "alphas=0.125; mc=1.4; mb=4.5; mt=175";

/** The set "Toy": GS-A at 2 GeV, evolved under `options`. Member n is 1 + n/10 times member 0. */
export function toySet(options: string, members = 3, info = TOY_INFO): Files {
  const scales = [2, 10, 50];
  const table = { x: Float64Array.from(TOY_X), columns: [GSA.d, GSA.u].map((f) => Float64Array.from(TOY_X, f)) };
  const evolved = evolveTable(table, 2, scales, resolveOptions(options));
  const rows = new Map(TOY_X.map((x, row) => [x, row]));
  const member = (number: number) =>
    lhagrid(TOY_X, [scales], [-2, -1, 1, 2], (pid, x, q) =>
      pid < 0 ? 0 : (1 + number / 10) * evolved[3 * (pid - 1) + scales.indexOf(q)][rows.get(x)!],
    );
  const files = Array.from({ length: members }, (_, number) => [memberName("Toy", number), member(number)]);
  return { ...Object.fromEntries(files), "Toy.info": info };
}

export const largestGap = (ours: ArrayLike<unknown>, theirs: number[]) =>
  Math.max(...theirs.map((value, row) => Math.abs(Number(ours[row]) - value))) / Math.max(...theirs.map(Math.abs));

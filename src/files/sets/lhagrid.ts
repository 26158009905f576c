import { count, InputError } from "../../numerics/errors";
import { checkTableSize } from "../table";
import { lineError } from "../text/lines";
import { GLUON } from "../../tables/flavours";
import { checkNodes, gridLines, type Member, type NumberedLine, numbersOn, type Subgrid } from "./member";

// LHAPDF6's lhagrid1: a YAML header, then subgrids, each ended by "---". A subgrid is a line of x, a line of Q,
// a line of flavours, and a row of x·f for each x and Q, with Q running faster.

export function isLhagrid(text: string): boolean {
  return /^\s?(?:PdfType|Format)\s?:/m.test(text.slice(0, 10_000)) && /^ ?---\s?$/m.test(text.slice(0, 100_000));
}

function readSubgrid(file: string, lines: NumberedLine[]): Subgrid {
  if (lines.length < 4) throw lineError(file, lines[0][0], "starts a subgrid that is cut short");
  const x = checkNodes(file, lines[0][0], "x", numbersOn(file, lines[0]));
  const q = checkNodes(file, lines[1][0], "Q", numbersOn(file, lines[1]));
  const pids = numbersOn(file, lines[2]).map((pid) => (pid === 0 ? GLUON : pid));
  if (!pids.every(Number.isInteger) || new Set(pids).size < pids.length) {
    throw lineError(file, lines[2][0], "should list the flavours' PDG codes, once each");
  }
  checkTableSize(file, x.length, 1);
  const rows = lines.slice(3);
  if (rows.length !== x.length * q.length) {
    const size = `${x.length} x by ${q.length} Q`;
    throw lineError(file, lines[0][0], `starts a subgrid of ${size}, but ${count(rows.length)} rows follow`);
  }
  return { x, q, pids, rowsAt: (scale) => x.map((_, at) => numbersOn(file, rows[at * q.length + scale], pids.length)) };
}

export function readLhagrid(file: string, text: string): Member {
  const sections: NumberedLine[][] = [[]];
  for (const line of gridLines(file, text)) {
    const content = line[1].trim();
    if (content === "---") sections.push([]);
    else if (!content.startsWith("#")) sections.at(-1)!.push(line);
  }
  const [headerLines, ...grids] = sections.filter((lines) => lines.length > 0);
  const header = headerLines.map(([, line]) => line).join("\n");
  const format = /^\s?Format\s?:\s*["']?(\w+)/m.exec(header)?.[1] ?? "lhagrid1";
  if (format !== "lhagrid1") throw new InputError(`${file} has the format ${format}: only lhagrid1 is read.`);
  if (grids.length === 0) throw new InputError(`${file} has a header but no grid: it is cut short.`);
  const subgrids = grids.map((lines) => readSubgrid(file, lines));
  // Without the closing line, the last number may have lost digits.
  if (sections.at(-1)!.length > 0) throw new InputError(`${file} does not end with the line ---: it is cut short.`);
  return { file, header, subgrids };
}

import { count, InputError } from "../../numerics/errors";
import { quote } from "../../tables/cells";
import { GLUON, pidOf } from "../../tables/flavours";
import { MAX_ROWS } from "../../tables/limits";
import { parseNumber } from "../../tables/numbers";
import { asUtf8 } from "../bytes/decode";
import type { Bytes } from "../bytes/input-file";
import { GridLines } from "./lines";
import type { Member, Subgrid } from "./member";

const headOf = (bytes: Bytes, length: number): string => new TextDecoder().decode(bytes.subarray(0, length));

function checkNodes(lines: GridLines, line: number, name: "x" | "Q", nodes: number[]): number[] {
  if (nodes.length > MAX_ROWS) throw lines.error(line, `lists over ${count(MAX_ROWS)} nodes, which is the limit`);
  const rises = nodes.every((node, index) => node > (nodes[index - 1] ?? 0));
  if (rises && nodes.length > 0 && (name === "Q" || nodes.at(-1)! <= 1)) return nodes;
  throw lines.error(line, `should list ${name}, rising from above 0${name === "x" ? " to 1 at most" : ""}`);
}

// LHAPDF6's lhagrid1: a YAML header, then subgrids, each ended by "---". A subgrid is a line of x, a line of Q,
// a line of flavours, and a row of x·f for each x and Q, with Q running faster.

function isLhagrid(bytes: Bytes): boolean {
  const start = headOf(bytes, 10_000);
  const rule = /^ ?---\s?$/m;
  return /^\s?(?:PdfType|Format)\s?:/m.test(start) && (rule.test(start) || rule.test(headOf(bytes, 100_000)));
}

function readSubgrid(lines: GridLines, section: number[]): Subgrid {
  const [xLine, qLine, pidLine] = section;
  const rows = section.length - 3;
  if (rows < 1) throw lines.error(xLine, "starts a subgrid that is cut short");
  const x = checkNodes(lines, xLine, "x", lines.numbers(xLine));
  const q = checkNodes(lines, qLine, "Q", lines.numbers(qLine));
  const pids = lines.numbers(pidLine).map((pid) => (pid === 0 ? GLUON : pid));
  if (!pids.every(Number.isInteger) || new Set(pids).size < pids.length) {
    throw lines.error(pidLine, "should list the flavours' PDG codes, once each");
  }
  if (rows !== x.length * q.length) {
    throw lines.error(xLine, `starts a subgrid of ${x.length} x by ${q.length} Q, but ${count(rows)} rows follow`);
  }
  const linesAt = (scale: number): number[] => x.map((_, at) => section[3 + at * q.length + scale]);
  return { x, q, pids, columnsAt: (scale) => lines.columns(linesAt(scale), pids.length) };
}

function readLhagrid(lines: GridLines): Member {
  const { file } = lines;
  let section: number[] = [];
  const sections = [section];
  for (let line = 0; line < lines.length; line++) {
    const kind = lines.kind(line);
    if (kind === "other") section.push(line);
    else if (kind === "rule") sections.push((section = []));
  }
  const [headerLines, ...grids] = sections.filter(({ length }) => length > 0);
  const header = headerLines.map((line) => lines.text(line)).join("\n");
  const format = /^\s?Format\s?:\s*["']?(\w+)/m.exec(header)?.[1] ?? "lhagrid1";
  if (format !== "lhagrid1") throw new InputError(`${file} has the format ${format}: only lhagrid1 is read.`);
  if (grids.length === 0) throw new InputError(`${file} has a header but no grid: it is cut short.`);
  const subgrids = grids.map((grid) => readSubgrid(lines, grid));
  // Without the closing line, the last number may have lost digits.
  if (section.length > 0) throw new InputError(`${file} does not end with the line ---: it is cut short.`);
  return { file, header, subgrids };
}

// The grids of Radici and Bacchetta's fits: the line "Q" and its values, the line "x" and its values, the flavours'
// names, and a row of x·f for each Q and x, with x running faster.

function isLabelledGrid(bytes: Bytes): boolean {
  return /^\s*Q *\r?\n/.test(headOf(bytes, 200)) && /^\s*Q *\r?\n[\d\s.+ED-]+\n *x *\r?\n/.test(headOf(bytes, 20_000));
}

function readLabelledGrid(lines: GridLines): Member {
  const sections: { label: number; rows: number[] }[] = [];
  for (let line = 0; line < lines.length; line++) {
    if (lines.kind(line) === "blank") continue;
    const [first] = sections.length < 3 ? lines.fields(line) : [];
    if (first !== undefined && parseNumber(first) === undefined) sections.push({ label: line, rows: [] });
    else sections.at(-1)?.rows.push(line);
  }
  const [q, x] = (["Q", "x"] as const).map((name, index) => {
    const nodes = sections[index].rows.flatMap((line) => lines.numbers(line));
    return checkNodes(lines, sections[index].label + 1, name, nodes);
  });
  if (sections.length < 3) throw lines.error(sections[1].label, "lists x, but no flavours and values follow");
  const { label, rows } = sections[2];
  const pids = lines.fields(label).map((name) => {
    const pid = pidOf(name);
    if (pid === undefined) throw lines.error(label, `names ${quote(name)}, which is not a flavour`);
    return pid;
  });
  if (rows.length !== x.length * q.length) {
    throw lines.error(label, `heads ${count(rows.length)} rows, but the grid is ${q.length} Q by ${x.length} x`);
  }
  const columnsAt: Subgrid["columnsAt"] = (scale) =>
    lines.columns(rows.slice(scale * x.length, (scale + 1) * x.length), pids.length);
  return { file: lines.file, header: "", subgrids: [{ x, q, pids, columnsAt }] };
}

/** How to read the file, if it is a member of a set. Reading checks its shape, and parses none of its rows. */
export function memberReader(file: string, content: Bytes): (() => Member) | undefined {
  const bytes = asUtf8(file, content);
  const read = isLabelledGrid(bytes) ? readLabelledGrid : isLhagrid(bytes) ? readLhagrid : undefined;
  return read && ((): Member => read(new GridLines(file, bytes)));
}

import { quote } from "../../tables/cells";
import { count } from "../../numerics/errors";
import { isNumber, splitFields } from "../text/fields";
import { lineError } from "../text/lines";
import { pidOf } from "../../tables/flavours";
import { checkNodes, gridLines, type Member, type NumberedLine, numbersOn } from "./member";

// The grids of Radici and Bacchetta's fits: the line "Q" and its values, the line "x" and its values, the flavours'
// names, and a row of x·f for each Q and x, with x running faster.

export function isLabelledGrid(text: string): boolean {
  return /^\s*Q *\n[\d\s.+ED-]+\n *x *\n/.test(text.slice(0, 20_000));
}

export function readLabelledGrid(file: string, text: string): Member {
  const sections: { label: NumberedLine; lines: NumberedLine[] }[] = [];
  for (const line of gridLines(file, text)) {
    if (sections.length < 3 && !isNumber(splitFields(line[1], " ")[0])) sections.push({ label: line, lines: [] });
    else sections.at(-1)!.lines.push(line);
  }
  const [q, x] = (["Q", "x"] as const).map((name, index) => {
    const { label, lines } = sections[index];
    const nodes = lines.flatMap((line) => numbersOn(file, line));
    return checkNodes(file, label[0] + 1, name, nodes);
  });
  if (sections.length < 3) throw lineError(file, sections[1].label[0], "lists x, but no flavours and values follow");
  const { label, lines: rows } = sections[2];
  const pids = splitFields(label[1], " ").map((name) => {
    const pid = pidOf(name);
    if (pid === undefined) throw lineError(file, label[0], `names ${quote(name)}, which is not a flavour`);
    return pid;
  });
  if (rows.length !== x.length * q.length) {
    throw lineError(file, label[0], `heads ${count(rows.length)} rows, but the grid is ${q.length} Q by ${x.length} x`);
  }
  const rowsAt = (scale: number): number[][] =>
    x.map((_, at) => numbersOn(file, rows[scale * x.length + at], pids.length));
  return { file, header: "", subgrids: [{ x, q, pids, rowsAt }] };
}

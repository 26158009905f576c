import { unlessRefused } from "../../files/refusals";
import { InputError } from "../../numerics/errors";
import { describePoints, formatRole, type Note, roleCell } from "../../tables";
import type { Spill } from "../../formulas/cells";
import type { Points } from "../../tables/description";
import { coefficientsOf } from "../dihadron/coefficients";
import type { Grids } from "../dihadron/ingredients";
import { checkKinematics, measurementOf, openPoints } from "../measurement/open";
import type { PointsTable } from "../measurement/points";
import type { TableInput } from "../open/table";
import { type Entry, resultTable } from "../result";
import type { CallSettings } from "../settings";

export interface AsymmetryResult {
  /** The points' own columns, each ingredient, and the two coefficients. */
  header: string[];
  /** Set where the header alone would be read otherwise: a `role:` cell for each of the points' own columns. */
  roles?: string[];
  /** What a point outside a grid lacks is undefined. */
  rows: Entry[][];
  notes: Note[];
}

interface Column {
  name: string;
  role: string;
  at(row: number): Entry;
}

const SHARED = { x: "x", scale: "Q", y: "y", z: "z", mh: "Mh", target: "target", convention: "convention" } as const;

/** Those of the table, and one for whatever it states once for all its points, as the result has no such labels. */
function ownColumns({ description, table, content }: PointsTable, replaced: string[]): Column[] {
  const own = description.columns
    .filter(({ column, role }) => !replaced.includes(table.names[column]) && !replaced.includes(role?.kind ?? ""))
    .sort((a, b) => a.column - b.column)
    .map(({ column, role = { kind: "unused" } }) => ({
      name: table.names[column] || formatRole(role),
      role: roleCell(role),
      at: (row: number): Entry => {
        const cell = table.cells[row][column];
        return typeof cell === "boolean" ? String(cell) : (cell ?? undefined);
      },
    }));
  const shared = Object.entries(SHARED).flatMap(([key, kind]): Column[] => {
    const stated = content[key as keyof Points & keyof typeof SHARED];
    return stated && "text" in stated ? [{ name: kind, role: roleCell({ kind }), at: () => stated.text }] : [];
  });
  return [...own, ...shared];
}

/** The points, with the coefficients that make them a sum over x·h1 of u − ū and d − d̄. */
export function asymmetry(input: { points: TableInput } & Grids, settings: CallSettings): AsymmetryResult {
  const [from] = openPoints([input.points], settings);
  if (from.content.charge !== undefined)
    throw new InputError(`${from.table.naming.table} holds charges, not asymmetries.`);
  const all = measurementOf([from], settings);
  checkKinematics(all, settings);
  const { measurement, points, columns } = coefficientsOf(all, from, input, settings);

  const own = ownColumns(from, [...Object.keys(columns), "coefficient"]);
  const places = new Map(points.map(({ row }, index) => [row, index]));
  const header = [...own.map(({ name }) => name), ...Object.keys(columns)];
  const rows = [...new Set(all.points.map(({ row }) => row))].map((row) => [
    ...own.map(({ at }) => at(row)),
    ...Object.values(columns).map((values) => values?.[places.get(row) ?? -1]),
  ]);
  const result = { header, rows, notes: measurement.notes };
  const read = unlessRefused(() => describePoints({ cells: asymmetryTable(result), naming: from.table.naming }));
  const roles = new Map(read?.columns.map(({ column, role }) => [column, role && roleCell(role)]));
  const isEvident = read?.doubts.length === 0 && own.every(({ role }, column) => (roles.get(column) ?? role) === role);
  return isEvident ? result : { ...result, roles: own.map(({ role }) => role) };
}

export function asymmetryTable({ header, roles, rows, notes }: AsymmetryResult): Spill {
  return resultTable({}, notes, [...(roles ? [roles] : []), header, ...rows]);
}

// The sheets that the Evolve tab inserts: a CURVE, or a CHARGES, for each table.
import { CallSettings, curve, curveTable, describeAnyCurve } from "../../analysis";
import { sourceOf } from "../../analysis/curve";
import type { WorkbookOptions } from "../../formulas/options/resolve";
import { count } from "../../numerics/errors";
import { columnsOf, type Group } from "../../tables";
import type { Area, ChartRequest, Host, Position, Workbook } from "../../workbook";
import type { Scale } from "../scales/scale";
import { call } from "../sheet/formula";
import { insertResults, type Result } from "../sheet/result-page";
import { columnsArgument, type TableArgument, tableArgument } from "../sheet/table-argument";
import type { FigureTable } from "./figure-tables";
import { insertBesideTable, plainSources } from "./insert-beside";
import { groupsOf } from "./sources";
import type { TableCharges } from "./table-charges";

/** Five curves with their bands. */
const MAX_SERIES = 15;
const MAX_WIDTH = 30;
const SLOT = { of: "curve" } as const;
const [GENERAL, VALUE, CHARGE] = ["General", "0.0000E+00", "0.0000"];

export interface InsertRequest {
  tables: FigureTable[];
  to: Scale;
  /** Of the bands, in percent. */
  level: number;
  withMembers: boolean;
  withEnvelope: boolean;
  /** Set for a native chart. */
  chart?: { logX: boolean };
}

/** The setting that chooses these of a table's curves, unless they are all, or have no names to be chosen by. */
export function flavourSetting({ table }: FigureTable, groups: Group[]): string | undefined {
  const isNamed = groups.every(({ name }) => name !== "" && (groups.length === 1 || !/[,;]/.test(name)));
  return isNamed && groups.length < table.content!.groups.length
    ? [...new Set(groups.map(({ name }) => name))].join(", ")
    : undefined;
}

/** The whole table, or each curve with its own columns if the host cannot pass the whole to one formula. */
function partsOf({ table }: FigureTable, groups: Group[], host: Host): { argument: TableArgument; groups: Group[] }[] {
  const argument = tableArgument(table, SLOT);
  const fits = argument.rows * argument.columns <= (host.maxFormulaCells ?? Infinity);
  if (fits || !table.block || table.table.across || table.place.extent !== "whole") return [{ argument, groups }];
  const scales = table.content!.scales ? [table.content!.scales.column] : [];
  return groups.map((group) => {
    const { partner } = sourceOf(table, group);
    const columns = [group.x, ...scales, ...columnsOf(group), ...(partner ? columnsOf(partner) : [])];
    return { argument: columnsArgument(table, SLOT, columns), groups: [group] };
  });
}

function splitRemark({ maxFormulaCells = Infinity }: Host): string {
  return `Each flavour has a formula of its own, as Excel on the web passes at most ${count(maxFormulaCells)} cells to one.`;
}

const verbOn =
  (verb: string, table: TableArgument, ...skipped: undefined[]): Result["expression"] =>
  (refer) =>
    call(verb, refer.table(table), refer.input("Q"), ...skipped, refer.settings);

/** Returns what to tell the user. */
export async function insertCurves(
  workbook: Workbook,
  request: InsertRequest,
  options: WorkbookOptions,
): Promise<string> {
  const { tables, to, level, withMembers, withEnvelope, chart } = request;
  const plain = plainSources(request, options);
  if (plain) return insertBesideTable(workbook, request, plain);

  const parts = tables.flatMap((each) =>
    partsOf(each, groupsOf(each.table, each.groups), workbook.host).map(({ argument, groups }) => {
      const settings = {
        flavour: flavourSetting(each, groups),
        level: groups.some(({ uncertainty }) => "members" in uncertainty) ? String(level) : undefined,
        output: withMembers ? "members" : undefined,
        envelope: withEnvelope ? "yes" : undefined,
      };
      // The plot may show only some curves: a refusal of any other comes now, and not as an error in the sheet.
      const { data } = each.table;
      const all = new CallSettings({ ...data.settings(describeAnyCurve, SLOT), ...settings }, { workbook: options });
      const spill = curveTable(curve(data.input, to.q, undefined, all));
      const labels = spill.findIndex(([first]) => first === "x");
      const headers = spill[labels].map(String);
      const result: Result = {
        title: each.name,
        settings,
        tables: [argument],
        expression: verbOn("CURVE", argument, undefined),
        labels,
        rows: spill.length - labels - 1,
        numberFormats: headers.map((header) => (header === "x" ? GENERAL : VALUE)),
        widths: headers.map(({ length }) => Math.min(length + 1, MAX_WIDTH)),
      };
      const hasZero = spill.some((row) => row.some((cell, at) => cell === 0 && headers[at] === "x"));
      return { result, headers, hasZero, spill };
    }),
  );
  const chartOf = (numbers: Area[], at: Position): ChartRequest => ({
    title: tables.map(({ name }) => name).join(", "),
    xTitle: "x",
    yTitle: tables.every(({ table }) => table.content!.input !== "f") ? "x·f(x)" : "f(x)",
    // Excel refuses to chart x = 0 on a logarithmic axis.
    logX: chart!.logX && !parts.some(({ hasZero }) => hasZero),
    at,
    series: parts
      .flatMap(({ result, headers, spill }, part) => {
        // A curve with fewer rows ends in empty text, which a chart must not get as x.
        const column = (index: number): Area => {
          const rows = spill.slice(result.labels + 1).filter((row) => row[index] !== "").length;
          return { ...numbers[part], column: numbers[part].column + index, rows, columns: 1 };
        };
        const prefix = tables.length > 1 ? `${result.title}, ` : "";
        // A name must not keep the scale that its header has now.
        return headers.flatMap((header, index) =>
          header === "x"
            ? []
            : {
                name: prefix + header.replace(/, Q.*/, ""),
                x: column(headers.lastIndexOf("x", index)),
                y: column(index),
              },
        );
      })
      .slice(0, MAX_SERIES),
  });
  const results = parts.map(({ result }) => result);
  const done = await insertResults(workbook, {
    name: "Curves",
    inputs: { Q: to.text },
    results,
    chart: chart && chartOf,
  });
  return parts.length > tables.length ? `${done} ${splitRemark(workbook.host)}` : done;
}

/** `found` is what the pane shows for the tables, with these settings. */
export async function insertCharges(
  workbook: Workbook,
  tables: (FigureTable & { settings: Record<string, string | undefined>; found: TableCharges })[],
  to: Scale,
): Promise<string> {
  let isSplit = false;
  const results = tables.flatMap((each): Result[] => {
    const { table, name, settings, found } = each;
    if (!found.value) return [];
    const { charges } = found.value;
    const envelope = charges.some((charge) => charge.envelope) ? [CHARGE, CHARGE] : [];
    const parts = partsOf(each, settings.flavour ? groupsOf(table, each.groups) : table.content!.groups, workbook.host);
    isSplit ||= parts.length > 1;
    return parts.map(({ argument, groups }) => ({
      title: name,
      settings: {
        ...settings,
        flavour: flavourSetting(each, groups),
        envelope: envelope.length > 0 ? "yes" : undefined,
      },
      tables: [argument],
      expression: verbOn("CHARGES", argument),
      labels: 2,
      rows: charges.length,
      numberFormats: [GENERAL, GENERAL, CHARGE, CHARGE, CHARGE, CHARGE, GENERAL, GENERAL, "0.00%", ...envelope],
    }));
  });
  const done = await insertResults(workbook, {
    name: "Tensor charges",
    inputs: { Q: to.text },
    results,
    stacked: true,
  });
  return isSplit ? `${done} ${splitRemark(workbook.host)} So δu − δd is only in the pane.` : done;
}

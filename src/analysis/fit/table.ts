// A fit's result as cells: a shape, or a table of replicas.
import { note } from "../../tables";
import type { Spill } from "../../formulas/cells";
import { type Entry, notesText, resultTable } from "../result";
import type { FitResult } from ".";

type Fitted = Pick<FitResult, "labels" | "texts" | "parameters" | "covariance">;

export function shapeTable(
  { labels, texts, parameters, covariance }: Fitted,
  before = {},
  notes: FitResult["notes"] = [],
): Spill {
  const free = parameters.filter(({ error }) => error !== undefined);
  const rows = parameters.map((parameter): Entry[] => [
    parameter.name,
    parameter.value,
    parameter.error ?? "fixed",
    ...(covariance[free.indexOf(parameter)] ?? []),
  ]);
  const header = ["parameter", "value", "error", ...free.map(({ name }) => name)];
  const { tolerance, ...others } = labels;
  return resultTable({ ...before, ...others, ...texts, ...(tolerance && { tolerance }) }, notes, [header, ...rows]);
}

export function fitTable(result: FitResult): Spill {
  const { chi2, points, pValue, labels, replicas } = result;
  // The verdict stays ahead of any other warning.
  const [verdict, ...others] = result.notes;
  const notes = result.verdict.isTrusted ? [note("assumed", `${verdict.text} ${notesText(others)}`)] : result.notes;
  const quality = { chi2, points, "p-value": pValue };
  if (!replicas) return shapeTable(result, quality, notes);
  const { x, flavours } = replicas;
  const header = flavours.flatMap(({ name, members }) => members.map((_, member) => `${name} member ${member}`));
  const columns = flavours.flatMap(({ members }) => members);
  const rows = x.map((at, row) => [at, ...columns.map((column) => column[row])]);
  const own = Object.fromEntries(Object.entries(labels).filter(([label]) => label !== "tolerance"));
  return resultTable({ ...quality, ...own, errors: "replicas" }, notes, [["x", ...header], ...rows]);
}

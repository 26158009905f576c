// What the user has calculated, in columns beside the points.
import { InputError } from "../../numerics/errors";
import { numberAt } from "../../tables";
import { quote } from "../../tables/cells";
import type { CallSettings } from "../settings";
import { isSameWord, type Measurement, type PointsTable } from "./points";
import type { Prediction } from "./predict";

/** The user's own predictions: the replicas together, and each column that stands alone. */
export function predictionsOf({
  description,
  content,
  table,
}: Pick<PointsTable, "description" | "content" | "table">): { name: string; columns: number[] }[] {
  const isReplica = new Set(
    description.columns.filter(({ role }) => role?.kind === "replica").map(({ column }) => column),
  );
  const replicas = content.predictions.filter((column) => isReplica.has(column));
  const alone = content.predictions.filter((column) => !isReplica.has(column));
  return [
    ...(replicas.length > 0 ? [{ name: "replicas", columns: replicas }] : []),
    ...alone.map((column) => ({ name: table.names[column] || String(column + 1), columns: [column] })),
  ];
}

function ownColumns(from: PointsTable, settings: CallSettings): number[] {
  const wanted = settings.text("prediction", from.number);
  const all = predictionsOf(from);
  const isWanted = ({ name, columns }: (typeof all)[number]): boolean =>
    wanted === undefined ? all.length === 1 : isSameWord(name, wanted) || String(columns[0] + 1) === wanted;
  const found = all.find(isWanted);
  if (found) return found.columns;
  const names = all.map(({ name }) => name).join(", ");
  if (wanted === undefined && names) {
    throw new InputError(
      `The points have several predictions (${names}): choose one with ${settings.spell("prediction")}.`,
    );
  }
  if (wanted === undefined)
    throw new InputError(
      `${from.table.naming.table} has no prediction of its own: give a curve, such as "PV18" with its quotes.`,
    );
  const naming = `name it with ${settings.spell("point roles", `${wanted}=prediction`)}`;
  throw new InputError(
    `The points have no prediction ${quote(wanted)}: ${names && `give one of ${names}, or `}${naming}.`,
  );
}

/** From the columns beside the points. Several are replicas. */
export function ownPrediction({ tables, points }: Measurement, settings: CallSettings): Prediction {
  const columns = tables.map((table) => ownColumns(table, settings));
  if (columns.some(({ length }) => length !== columns[0].length)) {
    throw new InputError("The tables of points have different numbers of replicas: give the same ones beside each.");
  }
  const all = columns[0].map((_, member) =>
    Float64Array.from(points, ({ from, row }) => numberAt(from.table, row, columns[from.number - 1][member])),
  );
  if (all.length === 1) return { values: { central: all[0], members: [] }, uncertainty: { kind: "none" }, notes: [] };
  return {
    values: { central: undefined, members: all },
    uncertainty: { kind: "replicas", members: columns[0] },
    notes: [],
  };
}

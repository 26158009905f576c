// Fits to resampled data, as a table of replicas.
import { count } from "../../numerics/errors";
import { nodesOf } from "../../numerics/fit/nodes";
import { resample, type Solution, type Task } from "../../numerics/fit/solve";
import { Tabulation } from "../../numerics/fit/terms";
import type { Curve, Description } from "../../tables";
import { checkResultSize } from "../../formulas/limits";
import { describeColumns } from "../shape/describe";
import type { Shape } from "../shape/read";
import type { Finding } from "./verdict";

export interface Replicas {
  /** The free parameters of each. */
  parameters: number[][];
  x: number[];
  /** x·f at Q₀: the best fit, and then each replica. */
  flavours: { name: string; members: number[][] }[];
}

/** With more failures than this share, those that remain are a biased sample. */
const MAX_FAILED = 0.01;

export function checkReplicaCount({ pieces }: Shape, number: number): void {
  checkResultSize(nodesOf(1).length + 10, 1 + pieces.length * (number + 1));
}

export function replicasOf(
  shape: Shape,
  task: Task,
  solution: Solution,
  number: number,
): { replicas: Replicas; description: Description<Curve>; findings: Finding[] } {
  const { fits, failed } = resample(task, solution, number);
  const { model } = task;
  const x = nodesOf(1);
  const columns = shape.pieces.map(({ term }) => {
    const tabulation = new Tabulation(term, x, model.withFixed(task.start), model.free);
    const [central, ...members] = [solution.best.parameters, ...fits].map((parameters) =>
      tabulation.values(model.withFixed(parameters)).slice(),
    );
    return { central, members };
  });
  const flavours = columns.map(({ central, members }, piece) => ({
    name: shape.pieces[piece].flavour.name,
    members: [central, ...members].map((column) => Array.from(column)),
  }));
  const text = `${count(failed)} replicas did not converge and were drawn again, so the band may be too narrow.`;
  return {
    replicas: { parameters: fits.map((parameters) => [...parameters]), x: [...x], flavours },
    description: describeColumns(shape, x, columns, "replicas"),
    findings: failed > MAX_FAILED * number ? [{ kind: "replicas", names: [], text }] : [],
  };
}

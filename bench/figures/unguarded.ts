// The method mellin without its refusal of long steps down, to measure where that refusal belongs.
import { denoised } from "../../src/numerics/evolution/denoise";
import { toDistribution } from "../../src/numerics/evolution/input/distribution";
import { contourSolver } from "../../src/numerics/evolution/mellin/solver";
import { sharpening } from "../../src/numerics/evolution/step-length";
import { Coupling } from "../../src/numerics/qcd/coupling";
import { type Options, toSettings, toTable } from "../../src/numerics/validate";

export { CHECKED_SHARPENING, MAX_SHARPENING } from "../../src/numerics/evolution/step-length";

/** x rises to 1. */
export function evolveDown(x: number[], xf: number[], q0: number, q: number, options: Options): number[] {
  const settings = toSettings(options);
  const coupling = new Coupling(settings);
  const { knots, interpolation, columns } = toDistribution(toTable(x, { xf }), settings);
  const probeY = [...knots.y.slice(1)];
  const lengths = { down: sharpening(coupling, q0, q), up: 0 };
  const problem = { settings, coupling, interpolation, columns, q0, scales: [q], lengths, probeY };
  const smooth = denoised({ ...problem, probeScale: probeY.map(() => 0) }, Infinity);
  const [changes] = smooth.restore(contourSolver("exact").change(smooth.problem));
  return [...changes.reverse(), 0].map((change, row) => xf[row] + change);
}

// The formulas that take whole tables, each as a ratio to EVOLVE of 200 points in the same run.
const { parseArgs } = require("node:util");
const { loadFunctions } = require("./functions");
const { median } = require("./timing/measure");

const TARGET = 30;
const ROUNDS = Number(parseArgs({ options: { runs: { type: "string", default: "60" } } }).values.runs);
const WARM_UP = ROUNDS;

const { EVOLVE, XGRID, GSA, CURVE, CHARGES, COMPARE, ASYMMETRY, PUBLISHED } = loadFunctions();
const x = XGRID(200, 1e-5, null);
const xf = GSA(x, "u");
const table = PUBLISHED("JAMDiFF");
const rows = Array.from({ length: 63 }, (_, index) => [0.01 + index / 200, 1.5 + index / 2, 0.5, 0.7, -0.02, 0.01]);
const asymmetries = [["x", "Q2", "z", "Mh", "A", "error"], ...rows];
const ofProtons = [["target=p; convention=COMPASS"]];
const points = ASYMMETRY(asymmetries, null, null, ofProtons);

let edits = 0;
/** A range that no call has seen, so that nothing kept from an earlier call can serve. */
function unseen(/** @type {unknown[][]} */ range) {
  const last = /** @type {number[]} */ (range.at(-1));
  return range.with(-1, last.with(-2, last.at(-2) * (1 + 1e-12 * ++edits)));
}

/** @type {Record<string, (given: typeof unseen) => unknown>} Each passes its ranges through `given`. */
const CALLS = {
  "CURVE, JAMDiFF as a range": (given) => CURVE(given(table), [[10]], null, null),
  "CHARGES, JAMDiFF as a range": (given) => CHARGES(given(table), 2, null),
  "COMPARE, that range and 63 points with coefficients": (given) =>
    COMPARE(given(table), given(points), null, null, null, null),
  "COMPARE, that range and 63 asymmetries": (given) =>
    COMPARE(given(table), given(asymmetries), ofProtons, null, null, null),
};
const evolve = () => EVOLVE(x, xf, 2, [[10]], null, null);
const TIMED = [evolve, ...Object.values(CALLS).flatMap((call) => [() => call(unseen), () => call((range) => range)])];

// The calls take turns, so that a busy spell of the machine falls on all.
const times = TIMED.map(() => []);
for (let round = 0; round < WARM_UP + ROUNDS; round++) {
  // So short a call is slow after the long ones, which would flatter them.
  for (let turn = 0; turn < 3; turn++) evolve();
  TIMED.forEach((call, index) => {
    const start = performance.now();
    call();
    if (round >= WARM_UP) times[index].push(performance.now() - start);
  });
}
const [unit, ...medians] = times.map(median);
console.log(`EVOLVE takes ${unit.toFixed(2)} ms for 200 points. The target is under ${TARGET} times that.\n`);
console.log("| Call | Times EVOLVE, new ranges | The same ranges again |\n| --- | --- | --- |");
Object.keys(CALLS).forEach((name, index) => {
  const ratios = medians.slice(2 * index, 2 * index + 2).map((time) => (time / unit).toFixed(1));
  console.log(`| ${name} | ${ratios.join(" | ")} |`);
});

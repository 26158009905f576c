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

/** @type {Record<string, () => unknown>} */
const CALLS = {
  "EVOLVE, 200 points": () => EVOLVE(x, xf, 2, [[10]], null, null),
  "CURVE, JAMDiFF as a range": () => CURVE(table, [[10]], null, null),
  "CHARGES, JAMDiFF as a range": () => CHARGES(table, 2, null),
  "COMPARE, that range and 63 points with coefficients": () => COMPARE(table, points, null, null, null, null),
  "COMPARE, that range and 63 asymmetries": () => COMPARE(table, asymmetries, ofProtons, null, null, null),
  "CURVE, JAMDiFF by name": () => CURVE([["JAMDiFF"]], [[10]], null, null),
};

// The calls take turns, so that a busy spell of the machine falls on all.
const times = Object.keys(CALLS).map(() => []);
for (let round = 0; round < WARM_UP + ROUNDS; round++) {
  Object.values(CALLS).forEach((call, index) => {
    const start = performance.now();
    call();
    if (round >= WARM_UP) times[index].push(performance.now() - start);
  });
}
const medians = times.map(median);
console.log(`| Call | ms | Times EVOLVE (target: under ${TARGET}) |\n| --- | --- | --- |`);
Object.keys(CALLS).forEach((name, index) => {
  console.log(`| ${name} | ${medians[index].toFixed(2)} | ${(medians[index] / medians[0]).toFixed(1)} |`);
});

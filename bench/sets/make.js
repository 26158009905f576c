// A made-up set with the shape and the size of JAMDiFF: 970 members of 95 x by 26 Q by 11 flavours, 311 MB.
const { execFileSync } = require("node:child_process");
const { mkdirSync, writeFileSync } = require("node:fs");
const path = require("node:path");

const NAME = "MadeUp";
const MEMBERS = 970;
const PIDS = [-5, -4, -3, -2, -1, 1, 2, 3, 4, 5, 21];
const OPTIONS = { order: "LO", mc: 1.28, mb: 4.18, mt: 1e9 };
const ZERO = "0.00000E+00";

/** @type {(value: number) => string} */
const spell = (value) =>
  value
    .toExponential(5)
    .replace(/e([+-])(\d)$/, "e$10$2")
    .replace("e", "E");
/** @type {(length: number, at: (share: number) => number) => number[]} */
const nodes = (length, at) => Array.from({ length }, (_, node) => Number(spell(at(node / (length - 1)))));

const X = [...nodes(56, (t) => 1e-6 * 1e5 ** t).slice(0, -1), ...nodes(40, (t) => 0.1 + 0.9 * t)];
const Q = nodes(26, (t) => 0.2 * 5.7 ** (4.233 ** t));

/** @type {(members: number) => string} */
const info = (members) => `SetDesc: Made-up replicas for a benchmark
Authors: tParton
Format: lhagrid1
DataVersion: 1
NumMembers: ${members}
Flavors: [${PIDS}]
OrderQCD: 0
FlavorScheme: variable
NumFlavors: 5
ErrorType: replicas
XMin: ${X[0]}
XMax: 1
QMin: ${Q[0]}
QMax: ${Q.at(-1)}
MZ: 91.1876
MCharm: 1.28
MBottom: 4.18
AlphaS_MZ: 0.118
AlphaS_OrderQCD: 0
AlphaS_Type: ipol
AlphaS_Qs: [${Q}]
AlphaS_Vals: [${Q.map((q) => 0.118 / (1 + 0.072 * Math.log(q ** 2 / 91.1876 ** 2)))}]
`;

/**
 * Writes the set and its .tar.gz into `folder`. Evolution is linear, so each member is a sum of two evolved shapes.
 * @param {string} folder
 * @param {number} members
 * @returns {{ name: string, set: string, archive: string, q0: number }}
 */
function makeSet(folder, members = MEMBERS) {
  const { evolve } = require("../../lib");
  const shapes = [3, 5].map((power) => X.map((x) => x ** 0.8 * (1 - x) ** power));
  const [hard, soft] = shapes.map((values) => Q.map((q) => evolve(X, values, Q[0], q, OPTIONS)));
  const set = path.join(folder, NAME);
  mkdirSync(set, { recursive: true });
  writeFileSync(path.join(set, `${NAME}.info`), info(members));
  const head = `PdfType: replica\nFormat: lhagrid1\n---\n${X.map(spell).join(" ")} \n${Q.map(spell).join(" ")} \n${PIDS.join(" ")} \n`;
  for (let member = 0; member < members; member++) {
    /** @type {(size: number, seed: number) => number[]} */
    const mix = (size, seed) => [1, 2].map((term) => size * (1 + 0.2 * Math.sin(member * (seed + 7.3 * term))));
    const quarks = [mix(0.02, 1), mix(-0.03, 2), mix(-0.5, 3), mix(2, 4)];
    const rows = X.flatMap((_, row) =>
      Q.map((_, scale) => {
        const values = quarks.map(([a, b]) => spell(a * hard[scale][row] + b * soft[scale][row]));
        return `${[ZERO, ZERO, ZERO, ...values, ZERO, ZERO, ZERO, ZERO].join(" ")} \n`;
      }),
    );
    writeFileSync(path.join(set, `${NAME}_${String(member).padStart(4, "0")}.dat`), `${head}${rows.join("")}---\n`);
  }
  execFileSync("tar", ["czf", `${NAME}.tar.gz`, NAME], { cwd: folder });
  return { name: NAME, set, archive: `${set}.tar.gz`, q0: Q[0] };
}

module.exports = { makeSet };

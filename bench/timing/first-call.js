// Times loading the script and its first EVOLVE, whose arguments come on standard input.
const { readFileSync } = require("node:fs");
const { loadFunctions } = require("../functions");

const parameters = JSON.parse(readFileSync(0, "utf8"));
const start = performance.now();
const result = loadFunctions().EVOLVE(...parameters);
console.log(JSON.stringify({ ms: performance.now() - start, result }));

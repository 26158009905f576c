const { readFileSync } = require("node:fs");
const path = require("node:path");
const vm = require("node:vm");

const ROOT = path.join(__dirname, "..");

/** @param {string} checkout A built one. */
const bundleOf = (checkout = ROOT) => path.join(checkout, "dist/functions.js");

/**
 * Loads a checkout's script into a fresh runtime with the two globals that Excel gives it. Returns its formulas.
 * @param {string} [checkout]
 */
function loadFunctions(checkout) {
  const formulas = {};
  class FormulaError extends Error {
    constructor(_code, message) {
      super(message);
    }
  }
  vm.runInNewContext(readFileSync(bundleOf(checkout), "utf8"), {
    CustomFunctions: { associate: (name, formula) => (formulas[name] = formula), Error: FormulaError },
    Office: { context: { document: { settings: { get: () => null } } } },
  });
  return formulas;
}

module.exports = { ROOT, bundleOf, loadFunctions };

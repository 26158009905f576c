const { readFileSync } = require("node:fs");
const path = require("node:path");
const vm = require("node:vm");

const BUNDLE = path.join(__dirname, "../dist/functions.js");

/** Loads the built script into a fresh runtime with the two globals that Excel gives it. Returns its formulas. */
function loadFunctions() {
  const formulas = {};
  class FormulaError extends Error {
    constructor(_code, message) {
      super(message);
    }
  }
  vm.runInNewContext(readFileSync(BUNDLE, "utf8"), {
    CustomFunctions: { associate: (name, formula) => (formulas[name] = formula), Error: FormulaError },
    Office: { context: { document: { settings: { get: () => null } } } },
  });
  return formulas;
}

module.exports = { BUNDLE, loadFunctions };

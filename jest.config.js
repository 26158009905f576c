/** Published as ES modules only. */
const MODULE_PACKAGES = ["modern-tar", "hucre", "@borgar/fx"].join("|");

module.exports = {
  roots: ["<rootDir>/test"],
  testMatch: ["**/*.test.ts"],
  testTimeout: 120_000,
  transform: { [`(\\.tsx?|\\.csv|node_modules.+\\.m?js)$`]: "<rootDir>/scripts/jest-transform.js" },
  transformIgnorePatterns: [`/node_modules/(?!(${MODULE_PACKAGES})/)`],
  // Each read of a global is intercepted in jest's sandbox, which slows the hot loops severalfold.
  sandboxInjectedGlobals: ["Math", "Number", "Array", "Float64Array"],
};

const js = require("@eslint/js");
const reactHooks = require("eslint-plugin-react-hooks");
const globals = require("globals");
const typescript = require("typescript-eslint");

/** A layer imports only from those before it. */
const LAYERS = [
  "numerics",
  "tables",
  "formulas",
  "files",
  "published",
  "analysis",
  "workbook",
  "functions",
  "library",
  "taskpane",
  "hosts",
  "cli",
];
const HOST_GLOBALS = ["window", "document", "navigator", "localStorage", "process"];
const OFFICE_GLOBALS = ["Office", "Excel", "CustomFunctions"];

const layerRules = LAYERS.slice(0, -1).map((layer, index) => ({
  files: [`src/${layer}/**`],
  rules: {
    "no-restricted-imports": [
      "error",
      {
        patterns: LAYERS.slice(index + 1).map((later) => ({
          regex: `^(\\.\\./)+${later}(/|$)`,
          message: `src/${layer} may not import src/${later}.`,
        })),
      },
    ],
  },
}));

module.exports = typescript.config(
  { ignores: [".cache", "dist", "lib", "site", "coverage", "test-results", "playwright-report"] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  { files: ["**/*.js"], rules: { "@typescript-eslint/no-require-imports": "off" } },
  { files: ["scripts/node-version.js"], rules: { "no-var": "off" } },
  { files: ["test/**"], rules: { "@typescript-eslint/no-explicit-any": "off" } },
  {
    files: ["src/**"],
    plugins: { "react-hooks": reactHooks },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "react-hooks/rules-of-hooks": "error",
      "react-hooks/exhaustive-deps": "error",
    },
  },
  ...layerRules,
  {
    files: ["src/{numerics,tables,formulas,files,published,analysis,library}/**"],
    rules: { "no-restricted-globals": ["error", ...HOST_GLOBALS, ...OFFICE_GLOBALS] },
  },
  { files: ["src/functions/**"], rules: { "no-restricted-globals": ["error", ...HOST_GLOBALS] } },
  { files: ["src/taskpane/**"], rules: { "no-restricted-globals": ["error", ...OFFICE_GLOBALS] } },
);

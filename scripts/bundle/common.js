const { ROOT } = require("../run");

/** What every bundle may use. WebKit before 16.4 cannot parse static blocks. */
const SYNTAX = { target: "es2022", supported: { "class-static-blocks": false } };

/** @type {import("esbuild").BuildOptions} */
const COMMON = {
  ...SYNTAX,
  absWorkingDir: ROOT,
  bundle: true,
  loader: { ".csv": "text" },
  charset: "utf8",
  legalComments: "none",
  logLevel: "warning",
  metafile: true,
};

module.exports = { COMMON, SYNTAX };

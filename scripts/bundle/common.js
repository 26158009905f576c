const { ROOT } = require("../run");

/** @type {import("esbuild").BuildOptions} */
const COMMON = {
  absWorkingDir: ROOT,
  bundle: true,
  target: "es2022",
  // WebKit before 16.4 cannot parse them.
  supported: { "class-static-blocks": false },
  loader: { ".csv": "text" },
  charset: "utf8",
  legalComments: "none",
  logLevel: "warning",
  metafile: true,
};

module.exports = { COMMON };

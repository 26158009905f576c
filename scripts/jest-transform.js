const { createHash } = require("node:crypto");
const path = require("node:path");
const esbuild = require("esbuild");

const LOADERS = { ".ts": "ts", ".tsx": "tsx", ".csv": "text" };

/** Jest's transformer: the same compiler as the build's. Types are checked by `tsc`. */
module.exports = {
  /**
   * @param {string} source
   * @param {string} file
   */
  process(source, file) {
    const loader = LOADERS[path.extname(file)] ?? "js";
    return esbuild.transformSync(source, {
      loader,
      sourcefile: file,
      format: "cjs",
      target: "node20",
      jsx: "automatic",
      sourcemap: "inline",
      banner: '"use strict";',
      // Jest loads a module only by require.
      supported: { "dynamic-import": false },
    });
  },
  /**
   * @param {string} source
   * @param {string} file
   */
  getCacheKey: (source, file) => createHash("sha256").update(`${esbuild.version} ${file} ${source}`).digest("hex"),
};

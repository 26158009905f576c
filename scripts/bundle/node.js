const esbuild = require("esbuild");
const { COMMON } = require("./common");
const { writeLicences } = require("./licences");

/** @type {import("esbuild").BuildOptions} */
const FOR_NODE = { ...COMMON, platform: "node", target: "node20", format: "cjs" };

/**
 * One CommonJS file whose exports Node can also list for `import`, so that both ways share one InputError. It holds
 * its packages' builds for browsers, which need no module of Node's, so that it can be bundled for a page too.
 */
async function bundleLibrary() {
  const entryPoints = ["src/library/index.ts"];
  const { outputFiles, metafile } = await esbuild.build({ ...COMMON, entryPoints, format: "esm", write: false });
  await esbuild.build({
    ...FOR_NODE,
    stdin: { contents: `"use strict";${outputFiles[0].text}` },
    outfile: "lib/index.js",
  });
  return metafile;
}

async function bundleCommand() {
  const { metafile } = await esbuild.build({
    ...FOR_NODE,
    entryPoints: ["src/cli/main.ts"],
    outfile: "lib/cli.js",
    // For the package `open`, which is an ES module.
    define: { "import.meta.url": "commandUrl" },
    banner: {
      js: '#!/usr/bin/env node\n"use strict";\nconst commandUrl = require("node:url").pathToFileURL(__filename).href;',
    },
  });
  return metafile;
}

async function bundleForNode() {
  writeLicences("lib", await Promise.all([bundleCommand(), bundleLibrary()]));
}

module.exports = { bundleForNode };

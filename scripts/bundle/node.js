const esbuild = require("esbuild");
const { COMMON } = require("./common");
const { writeLicences } = require("./licences");

/** @type {import("esbuild").BuildOptions} */
const FOR_NODE = { ...COMMON, platform: "node", target: "node20", format: "cjs" };

/** One CommonJS file whose exports Node can also list for `import`, so that both ways share one InputError. */
async function bundleLibrary() {
  return (await esbuild.build({ ...FOR_NODE, entryPoints: ["src/library/index.ts"], outfile: "lib/index.js" }))
    .metafile;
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

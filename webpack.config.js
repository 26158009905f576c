// The add-in. `npx webpack` builds it all, and `--config-name functions` or `taskpane` a part.
// esbuild bundles the browser sheet and lib/: see scripts/build.js and docs/development.md.
const fs = require("node:fs");
const path = require("node:path");
const CustomFunctionsMetadataPlugin = require("custom-functions-metadata-plugin");
const { EsbuildPlugin } = require("esbuild-loader");
const HtmlWebpackPlugin = require("html-webpack-plugin");
const { BannerPlugin, Compilation, sources } = require("webpack");
const { SYNTAX } = require("./scripts/bundle/common");
const { licencesOf } = require("./scripts/bundle/licences");
const { findFunctionFiles, metadataFiles } = require("./scripts/bundle/metadata");

const resolve = (/** @type {string} */ file) => path.join(__dirname, file);

/** In a sandboxed runtime such as Node's vm, each read of a global is intercepted, which slows the hot loops severalfold. */
const BUILT_INS = "Math, Number, Array, Float64Array, Int32Array, Uint8Array, Object, String, Map, Set";

/**
 * A plugin that adds files to the output, or replaces them.
 * @param {(compilation: Compilation) => Record<string, string | Buffer>} makeFiles
 * @returns {import("webpack").WebpackPluginFunction}
 */
function emit(makeFiles) {
  return (compiler) =>
    compiler.hooks.thisCompilation.tap("emit", (compilation) =>
      compilation.hooks.processAssets.tap({ name: "emit", stage: Compilation.PROCESS_ASSETS_STAGE_ADDITIONAL }, () => {
        if (compilation.errors.length > 0) return;
        for (const [name, content] of Object.entries(makeFiles(compilation))) {
          compilation.deleteAsset(name);
          compilation.emitAsset(name, new sources.RawSource(content));
        }
      }),
    );
}

const licences = emit(({ modules, chunkGraph }) => {
  const bundled = [...modules].filter((module) => chunkGraph.getNumberOfModuleChunks(module) > 0);
  const files = bundled.flatMap((module) => module.modules ?? module).flatMap(({ resource }) => resource ?? []);
  return { "licences.txt": licencesOf(files) };
});

const icons = emit(() => {
  const names = fs.readdirSync(resolve("assets")).map((name) => `assets/${name}`);
  return Object.fromEntries(names.map((name) => [name, fs.readFileSync(resolve(name))]));
});

/**
 * @param {string} name
 * @param {object} [compilerOptions] Other than those of tsconfig.json.
 * @returns {import("webpack").Configuration}
 */
function common(name, compilerOptions) {
  const tsconfigRaw = { compilerOptions: { ...require("./tsconfig.json").compilerOptions, ...compilerOptions } };
  return {
    name,
    context: __dirname,
    mode: "production",
    target: ["web", SYNTAX.target],
    resolve: { extensions: [".ts", ".tsx", "..."] },
    module: {
      rules: [
        // Types are checked by `tsc`.
        { test: /\.tsx?$/, loader: "esbuild-loader", options: { ...SYNTAX, tsconfigRaw } },
        { test: /\.csv$/, type: "asset/source" },
      ],
      parser: { javascript: { exportsPresence: "error" }, json: { namedExports: true } },
    },
    optimization: { minimizer: [new EsbuildPlugin({ ...SYNTAX, legalComments: "none" })] },
    cache: {
      type: "filesystem",
      cacheDirectory: resolve(".cache/webpack"),
      name,
      buildDependencies: { config: [__filename] },
    },
    performance: false,
    stats: "errors-warnings",
  };
}

/** The scripts that calculate, for Excel and the browser sheet alike. Each is one file, and needs no DOM. */
function functions() {
  const input = findFunctionFiles();
  return {
    // A field that is first defined as undefined keeps its number boxed.
    ...common("functions", { useDefineForClassFields: false }),
    entry: { functions: input, "scripts/worker": "./src/taskpane/worker/main.ts" },
    output: { path: resolve("dist"), publicPath: "", asyncChunks: false, chunkLoading: false },
    plugins: [
      new CustomFunctionsMetadataPlugin({ input, output: "functions.json" }),
      emit(({ assets }) => metadataFiles(JSON.parse(assets["functions.json"].source()), input)),
      new BannerPlugin({ raw: true, banner: `(({ ${BUILT_INS} }) => {`, test: /\.js$/ }),
      new BannerPlugin({ raw: true, banner: "})(globalThis);", footer: true, test: /\.js$/ }),
      icons,
      licences,
    ],
  };
}

/** Excel's page. Every URL is relative, so that it works under any path. */
function taskpane() {
  return {
    ...common("taskpane"),
    entry: { excel: "./src/hosts/excel/main.ts" },
    output: {
      path: resolve("dist/scripts/excel"),
      filename: "[name].[contenthash:8].js",
      clean: true,
      allowOutside: [resolve("dist")],
    },
    plugins: [
      new HtmlWebpackPlugin({ template: "src/hosts/excel/taskpane.html", filename: resolve("dist/taskpane.html") }),
      licences,
    ],
  };
}

module.exports = [functions(), taskpane()];

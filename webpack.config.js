const path = require("node:path");
const CopyPlugin = require("copy-webpack-plugin");
const MetadataPlugin = require("custom-functions-metadata-plugin");
const { EsbuildPlugin } = require("esbuild-loader");
const HtmlPlugin = require("html-webpack-plugin");
const { BannerPlugin, DefinePlugin } = require("webpack");
const { FunctionFilesPlugin } = require("./scripts/webpack/function-files");
const { LicencesPlugin } = require("./scripts/webpack/licences");

const FUNCTIONS = path.join(__dirname, "src", "functions", "functions.ts");
const DIST = path.join(__dirname, "dist");
const LIB = path.join(__dirname, "lib");
const TARGET = "es2022";

const typescript = { test: /\.tsx?$/, loader: "esbuild-loader", options: { target: TARGET } };
const minifier = () => new EsbuildPlugin({ target: TARGET, legalComments: "none" });

const common = {
  context: __dirname,
  mode: "production",
  devtool: false,
  stats: "errors-warnings",
  performance: false,
  resolve: { extensions: [".ts", ".tsx", ".js"] },
  module: { rules: [typescript] },
};

/** In a sandboxed runtime such as Node's vm, each read of a global is intercepted, which slows the hot loops severalfold. */
const builtInsAsLocals = () => [
  new BannerPlugin({ raw: true, banner: "(({ Math, Number, Array, Float64Array, Object, String, Map, Set }) => {" }),
  new BannerPlugin({ raw: true, footer: true, banner: "})(globalThis);" }),
];

/** The one script that Excel and the browser sheet both calculate with. It needs no DOM. */
const functions = () => ({
  ...common,
  name: "functions",
  target: TARGET,
  entry: FUNCTIONS,
  output: { path: DIST, filename: "functions.js", chunkFormat: false },
  optimization: { minimizer: [minifier()] },
  performance: { hints: "error", maxAssetSize: 100_000, maxEntrypointSize: 100_000 },
  plugins: [
    new MetadataPlugin({ input: FUNCTIONS, output: "functions.json" }),
    new FunctionFilesPlugin(FUNCTIONS),
    ...builtInsAsLocals(),
  ],
});

/** Excel's page and the browser sheet. Every URL is relative, so that they work under any path. */
const pages = (mode) => ({
  ...common,
  name: "pages",
  mode,
  target: ["web", TARGET],
  entry: { excel: "./src/hosts/excel/main.ts", sheet: "./src/hosts/browser/main.ts" },
  output: {
    path: DIST,
    filename: "scripts/[name].[contenthash:8].js",
    clean: { keep: /^(functions\.js|functions\.json|examples\.json)$/ },
  },
  resolve: {
    ...common.resolve,
    alias: { "franc-min": path.join(__dirname, "src/hosts/browser/univer/no-language.ts") },
  },
  cache: mode === "development" && {
    type: "filesystem",
    cacheDirectory: path.join(__dirname, ".cache"),
    buildDependencies: { config: [__filename] },
  },
  module: {
    rules: [
      typescript,
      { test: /\.css$/, use: ["style-loader", "css-loader"] },
      // Leaves out 5 MB of hyphenation patterns, which no text asks for without a language detector.
      { test: /engine-render[\\/]lib[\\/]es[\\/]doc-skeleton/, parser: { import: false } },
    ],
  },
  optimization: { minimizer: [minifier()], usedExports: true, sideEffects: true },
  plugins: [
    new HtmlPlugin({ template: "src/hosts/excel/taskpane.html", filename: "taskpane.html", chunks: ["excel"] }),
    new HtmlPlugin({ template: "src/hosts/browser/index.html", filename: "index.html", chunks: ["sheet"] }),
    new CopyPlugin({ patterns: [{ from: "assets", to: "assets" }] }),
    new LicencesPlugin(),
  ],
});

const node = { ...common, target: "node20", optimization: { minimize: false } };

/** One CommonJS file whose exports Node can also list for `import`, so that both ways share one InputError. */
const library = () => ({
  ...node,
  name: "library",
  entry: "./src/numerics/index.ts",
  output: { path: LIB, filename: "index.js", library: { type: "commonjs-static" } },
});

const command = () => ({
  ...node,
  name: "command",
  entry: "./src/cli/main.ts",
  output: { path: LIB, filename: "cli.js", asyncChunks: false },
  plugins: [
    // For the package `open`. Webpack would write this machine's path in its place.
    new DefinePlugin({ "import.meta.url": 'require("node:url").pathToFileURL(__filename).href' }),
    new BannerPlugin({ banner: "#!/usr/bin/env node", raw: true }),
    new LicencesPlugin(),
  ],
});

module.exports = ({ quick }) => [functions(), pages(quick ? "development" : "production"), library(), command()];

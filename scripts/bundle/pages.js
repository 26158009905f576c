const fs = require("node:fs");
const path = require("node:path");
const esbuild = require("esbuild");
const { ROOT } = require("../run");
const { COMMON } = require("./common");
const { mendUniver } = require("./univer");

const DIST = path.join(ROOT, "dist");
const PAGES = [
  { name: "excel", script: "src/hosts/excel/main.ts", html: "src/hosts/excel/taskpane.html" },
  { name: "sheet", script: "src/hosts/browser/main.ts", html: "src/hosts/browser/index.html" },
];

/**
 * The tags that load an entry. What it imports at once is asked for beside it, not after it.
 * @param {import("esbuild").Metafile["outputs"]} outputs
 * @param {string} script
 */
function tagsFor(outputs, script) {
  const [file, { imports, cssBundle }] = Object.entries(outputs).find(([, { entryPoint }]) => entryPoint === script);
  const url = (/** @type {string} */ output) => path.posix.relative("dist", output);
  return [
    ...(cssBundle ? [`<link rel="stylesheet" href="${url(cssBundle)}" />`] : []),
    ...imports
      .filter(({ kind }) => kind === "import-statement")
      .map((chunk) => `<link rel="modulepreload" href="${url(chunk.path)}" />`),
    `<script type="module" src="${url(file)}"></script>`,
  ].join("");
}

/**
 * Excel's page and the browser sheet. Every URL is relative, so that they work under any path.
 * @param {{ minify: boolean }} options
 */
async function bundlePages({ minify }) {
  fs.rmSync(path.join(DIST, "scripts"), { recursive: true, force: true });
  const { metafile } = await esbuild.build({
    ...COMMON,
    entryPoints: Object.fromEntries(PAGES.map(({ name, script }) => [name, script])),
    outdir: "dist/scripts",
    entryNames: "[name].[hash]",
    chunkNames: "[name].[hash]",
    format: "esm",
    splitting: true,
    minify,
    // Text in ASCII takes a byte for each character in the browser, and is parsed faster.
    charset: "ascii",
    define: { "process.env.NODE_ENV": '"production"' },
    alias: { "franc-min": "./src/hosts/browser/univer/no-language.ts" },
    plugins: [mendUniver],
  });
  for (const { script, html } of PAGES) {
    const page = fs.readFileSync(path.join(ROOT, html), "utf8");
    const loaded = page.replace("</head>", () => `${tagsFor(metafile.outputs, script)}</head>`);
    fs.writeFileSync(path.join(DIST, path.basename(html)), loaded);
  }
  fs.cpSync(path.join(ROOT, "assets"), path.join(DIST, "assets"), { recursive: true });
  return metafile;
}

/** A classic script with a fixed name, which either page starts as scripts/worker.js. */
async function bundleWorker() {
  const entryPoints = ["src/taskpane/worker/main.ts"].filter((file) => fs.existsSync(path.join(ROOT, file)));
  const { metafile } = await esbuild.build({
    ...COMMON,
    entryPoints,
    outfile: "dist/scripts/worker.js",
    minify: true,
    charset: "ascii",
  });
  return metafile;
}

module.exports = { bundlePages, bundleWorker };

const fs = require("node:fs");
const path = require("node:path");
const esbuild = require("esbuild");
const { ROOT } = require("../run");
const { COMMON } = require("./common");
const { writeLicences } = require("./licences");

const ENTRY = "src/hosts/browser/main.ts";
const FOLDER = "dist/scripts/sheet";

/**
 * Leaves out 5 MB of Univer's hyphenation patterns, which no text asks for without a language detector.
 * @type {import("esbuild").Plugin}
 */
const noHyphenation = {
  name: "no-hyphenation",
  setup: (build) =>
    build.onResolve({ filter: /^\.\/[\w-]+\.js$/ }, ({ kind, importer }) =>
      kind === "dynamic-import" && importer.includes("engine-render") ? { external: true } : undefined,
    ),
};

/**
 * The tags that load the sheet. What it imports at once is asked for beside it, not after it.
 * @param {import("esbuild").Metafile["outputs"]} outputs
 */
function tagsFor(outputs) {
  const [file, { imports, cssBundle }] = Object.entries(outputs).find(([, { entryPoint }]) => entryPoint === ENTRY);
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
 * The browser sheet. Every URL is relative, so that it works under any path.
 * @param {{ minify: boolean }} options
 */
async function bundleSheet({ minify }) {
  fs.rmSync(path.join(ROOT, FOLDER), { recursive: true, force: true });
  const { metafile } = await esbuild.build({
    ...COMMON,
    entryPoints: { sheet: ENTRY },
    outdir: FOLDER,
    entryNames: "[name].[hash]",
    chunkNames: "[name].[hash]",
    format: "esm",
    splitting: true,
    minify,
    // Text in ASCII takes a byte for each character in the browser, and is parsed faster.
    charset: "ascii",
    define: { "process.env.NODE_ENV": '"production"' },
    alias: { "franc-min": "./src/hosts/browser/univer/no-language.ts" },
    plugins: [noHyphenation],
  });
  const page = fs.readFileSync(path.join(ROOT, "src/hosts/browser/index.html"), "utf8");
  const loaded = page.replace("</head>", () => `${tagsFor(metafile.outputs)}</head>`);
  fs.writeFileSync(path.join(ROOT, "dist/index.html"), loaded);
  writeLicences(FOLDER, [metafile]);
}

module.exports = { bundleSheet };

const fs = require("node:fs");
const path = require("node:path");
const { generateCustomFunctionsMetadata } = require("custom-functions-metadata");
const esbuild = require("esbuild");
const ts = require("typescript");
const { helpPage } = require("../reference");
const { ROOT } = require("../run");
const { COMMON } = require("./common");

const FOLDER = path.join(ROOT, "src", "functions");
const HELP_PAGE = "formulas.html";
/** In a sandboxed runtime such as Node's vm, each read of a global is intercepted, which slows the hot loops severalfold. */
const BUILT_INS = "Math, Number, Array, Float64Array, Int32Array, Uint8Array, Object, String, Map, Set";

/** The files that declare custom functions, in the order of the metadata: functions.ts, and then the others. */
function findSources() {
  const files = ["functions.ts", ...fs.readdirSync(FOLDER).sort()].filter((name) => name.endsWith(".ts"));
  return [...new Set(files)]
    .map((name) => path.join(FOLDER, name))
    .filter((file) => fs.readFileSync(file, "utf8").includes("@customfunction"));
}

/**
 * The formula in each custom function's `@example` tag, by the function's id. One that is `@deprecated` is left out,
 * and so is documented nowhere.
 * @param {string} file
 * @returns {Record<string, string>}
 */
function readExamples(file) {
  const source = ts.createSourceFile(file, fs.readFileSync(file, "utf8"), ts.ScriptTarget.Latest, true);
  const examples = {};
  for (const declaration of source.statements.filter(ts.isFunctionDeclaration)) {
    const tags = new Map(
      ts.getJSDocTags(declaration).map((tag) => [tag.tagName.text, ts.getTextOfJSDocComment(tag.comment) ?? ""]),
    );
    if (!tags.has("customfunction") || tags.has("deprecated")) continue;
    const id = (tags.get("customfunction").split(/\s/)[0] || declaration.name.text).toUpperCase();
    if (!tags.get("example")) throw new Error(`${id} has no @example formula.`);
    examples[id] = tags.get("example").replace(/\s*\n\s*/g, " ");
  }
  return examples;
}

/**
 * What Microsoft's generator writes, as Excel is to read it.
 * @param {Record<string, any>} metadata
 */
function mendMetadata({ functions, enums }) {
  // Excel takes only a whole address for help. The page lies beside the metadata, wherever the manifest has that.
  const [, folder] = /"(https:[^"]+\/)functions\.json"/.exec(fs.readFileSync(path.join(ROOT, "manifest.xml"), "utf8"));
  return {
    // It lets an error in a cell reach the function. Beside allowCustomDataForDataTypeAny, which the generator always
    // sets and no function needs, it crashes Office 2021 (OfficeDev/office-js#4385).
    allowErrorForDataTypeAny: true,
    functions: functions.map((entry) => ({ ...entry, helpUrl: `${folder}${HELP_PAGE}#${entry.id}` })),
    enums,
  };
}

/**
 * @param {string} name
 * @param {unknown} value
 */
function writeJson(name, value) {
  fs.writeFileSync(path.join(ROOT, "dist", name), `${JSON.stringify(value, null, 2)}\n`);
}

/** The one script that Excel and the browser sheet both calculate with, and its metadata. It needs no DOM. */
async function bundleFunctions() {
  const sources = findSources();
  const { errors, associate, metadataJson } = await generateCustomFunctionsMetadata(sources);
  if (errors.length > 0) throw new Error(`The functions' JSDoc has a fault: ${errors.join(" ")}`);
  const associations = associate.map(
    ({ id, functionName, sourceFileName }) =>
      `import { ${functionName} } from ${JSON.stringify(sourceFileName)}; CustomFunctions.associate("${id}", ${functionName});`,
  );
  const { metafile } = await esbuild.build({
    ...COMMON,
    stdin: { contents: associations.join("\n"), resolveDir: FOLDER },
    outfile: "dist/functions.js",
    format: "iife",
    minify: true,
    // A field that is first defined as undefined keeps its number boxed.
    tsconfigRaw: { compilerOptions: { useDefineForClassFields: false } },
    // The script is served with no character set by some hosts.
    charset: "ascii",
    banner: { js: `"use strict";(({ ${BUILT_INS} }) => {` },
    footer: { js: "})(globalThis);" },
  });
  const metadata = mendMetadata(JSON.parse(metadataJson));
  const examples = Object.assign({}, ...sources.map(readExamples));
  writeJson("functions.json", metadata);
  writeJson("examples.json", examples);
  fs.writeFileSync(
    path.join(ROOT, "dist", HELP_PAGE),
    helpPage(
      metadata.functions.filter(({ id }) => id in examples),
      examples,
    ),
  );
  return metafile;
}

module.exports = { bundleFunctions };

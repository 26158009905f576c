const fs = require("node:fs");
const path = require("node:path");
const ts = require("typescript");
const { helpPage } = require("../reference");
const { ROOT } = require("../run");

const FOLDER = path.join(ROOT, "src", "functions");
const HELP_PAGE = "formulas.html";

/** The files that declare custom functions, in the order of the metadata: functions.ts, and then the others. */
function findFunctionFiles() {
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
 * @param {Record<string, string>} examples
 */
function mendMetadata({ functions, enums }, examples) {
  // Excel takes only a whole address for help. The page lies beside the metadata, wherever the manifest has that.
  const [, folder] = /"(https:[^"]+\/)functions\.json"/.exec(fs.readFileSync(path.join(ROOT, "manifest.xml"), "utf8"));
  return {
    // It lets an error in a cell reach the function. Beside allowCustomDataForDataTypeAny, which the generator always
    // sets and no function needs, it crashes Office 2021 (OfficeDev/office-js#4385).
    allowErrorForDataTypeAny: true,
    functions: functions.map((entry) => ({
      ...entry,
      helpUrl: folder + HELP_PAGE + (entry.id in examples ? `#${entry.id}` : ""),
    })),
    enums,
  };
}

/**
 * functions.json, with the examples and the help page that come from the same JSDoc.
 * @param {Record<string, any>} generated
 * @param {string[]} sources
 */
function metadataFiles(generated, sources) {
  const examples = Object.assign({}, ...sources.map(readExamples));
  const metadata = mendMetadata(generated, examples);
  const json = (/** @type {unknown} */ value) => `${JSON.stringify(value, null, 2)}\n`;
  const documented = metadata.functions.filter(({ id }) => id in examples);
  return {
    "functions.json": json(metadata),
    "examples.json": json(examples),
    [HELP_PAGE]: helpPage(documented, examples),
  };
}

module.exports = { findFunctionFiles, metadataFiles };

const fs = require("node:fs");
const ts = require("typescript");
const { Compilation, sources, WebpackError } = require("webpack");

/** The formula in each custom function's `@example` tag, by the function's id. */
function readExamples(file) {
  const source = ts.createSourceFile(file, fs.readFileSync(file, "utf8"), ts.ScriptTarget.Latest, true);
  const examples = {};
  for (const declaration of source.statements.filter(ts.isFunctionDeclaration)) {
    const tags = new Map(
      ts.getJSDocTags(declaration).map((tag) => [tag.tagName.text, ts.getTextOfJSDocComment(tag.comment) ?? ""]),
    );
    if (!tags.has("customfunction")) continue;
    const id = tags.get("customfunction").split(/\s/)[0] || declaration.name.text;
    examples[id.toUpperCase()] = tags.get("example")?.replace(/\s*\n\s*/g, " ");
  }
  return examples;
}

const json = (value) => new sources.RawSource(`${JSON.stringify(value, null, 2)}\n`);

/** Mends the functions.json of Microsoft's plugin, and writes examples.json beside it. */
class FunctionFilesPlugin {
  constructor(input) {
    this.input = input;
  }

  apply(compiler) {
    const name = FunctionFilesPlugin.name;
    compiler.hooks.thisCompilation.tap(name, (compilation) => {
      compilation.hooks.processAssets.tap({ name, stage: Compilation.PROCESS_ASSETS_STAGE_ADDITIONAL }, () => {
        const asset = compilation.getAsset("functions.json");
        if (!asset) return;
        const metadata = JSON.parse(asset.source.source());
        // The plugin always sets it. No function needs it, and it crashes Office 2021 (OfficeDev/office-js#4385).
        delete metadata.allowCustomDataForDataTypeAny;
        compilation.updateAsset("functions.json", json(metadata));

        const examples = readExamples(this.input);
        for (const { id } of metadata.functions) {
          if (!examples[id]) compilation.errors.push(new WebpackError(`${id} has no @example formula.`));
        }
        compilation.emitAsset("examples.json", json(examples));
      });
    });
  }
}

module.exports = { FunctionFilesPlugin };

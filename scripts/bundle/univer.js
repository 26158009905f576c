const fs = require("node:fs");

const FORMULA_ENGINE = /engine-formula[\\/]lib[\\/]es[\\/]plugin-\w+\.js$/;

/**
 * Changes to the pinned Univer that it offers no setting for. The build fails if one no longer applies.
 * @type {{ file: RegExp, find: RegExp, put: string, why: string }[]}
 */
const CHANGES = [
  {
    file: /ui[\\/]lib[\\/]es[\\/]index\.js$/,
    find: /\}, STEADY_TIMEOUT\);\s*\}, 300\)/,
    put: "}, 1000); }, 0)",
    why: "It waits 300 ms before it draws the grid, and 3 s more before it can fill or find.",
  },
  {
    file: /ui[\\/]lib[\\/]es[\\/]index\.js$/,
    find: /(_initRibbonSubscription\(\) \{\s*this\.disposeWithMe\(combineLatest.*\s*)this\._updateRibbon\(\);/,
    put: "$1clearTimeout(this._due); this._due = setTimeout(() => this._updateRibbon(), 250);",
    why: "It builds and measures the toolbar again for each plugin, before it draws the grid.",
  },
  {
    file: /core[\\/]lib[\\/]es[\\/]index\.js$/,
    find: /this\._locales = (merge\w*)\(this\._locales \?\? \{\}, locales\);/,
    put: "this._locales = this._locales ? $1(this._locales, locales) : locales;",
    why: "It copies the help for 500 functions.",
  },
  {
    file: /icons[\\/]dist[\\/]esm[\\/]base\.js$/,
    find: /return applyPreserveStrokeWidth\(rootRef\.current\);/,
    put: "",
    why: "Each icon lays the whole page out, to adjust its lines by a fraction of a pixel.",
  },
  {
    file: /ui[\\/]lib[\\/]es[\\/]locale[\\/]en-US\.js$/,
    find: /^const emojiLocale = \{$[^]*?^\};$/m,
    put: "const emojiLocale = { emojiSearchIndex: {}, emojiTitles: {} };",
    why: "It copies 5,000 names of emoji, for a picker that the sheet does not have.",
  },
  {
    file: /[\w-]+[\\/]lib[\\/]es[\\/][\w-]+\.js$/,
    find: /_defineProperty\(\s*this,\s*(?:\/\*(?:[^*]|\*[^/])*\*\/\s*)?"(\w+)",/g,
    put: "(this.$1 =",
    why: "It defines each field by a slow general call, three times for every number that a formula reads.",
  },
  {
    file: FORMULA_ENGINE,
    find: /(\[sheetId\] = arrayFormulaCellMatrixData\.)clone\(\)/g,
    put: "$1getMatrix()",
    why: "After any edit it copies every spilled cell twice, through JSON.",
  },
  {
    file: FORMULA_ENGINE,
    find: /^\t_(?:legacyImplicit\w+|implicitLazyIfArrayValue)\((\w+)\) \{$/gm,
    put: "$& return $1;",
    why: "As Excel did before 2019, SUM(A1:A9-B1:B9), IF and XLOOKUP take only the formula's own row of an array.",
  },
  {
    file: FORMULA_ENGINE,
    find: /^\t_implicitLazyIfReferenceValue\(reference\) \{$/m,
    put: "$& if (reference.getRowCount() * reference.getColumnCount() > 1) return reference.toArrayValueObject();",
    why: "IF does the same to a range that it returns.",
  },
  {
    file: FORMULA_ENGINE,
    find: /(this\.returnsLegacyArrayAsScalar = )true/g,
    put: "$1false",
    why: "LINEST gives its first number only.",
  },
  {
    file: FORMULA_ENGINE,
    find: /let maxRowLength = _indexNum\.isArray/,
    put: "variants = variants.map((v) => (v.isReferenceObject() ? v.toArrayValueObject() : v)); $&",
    why: "CHOOSE({1,2}, A1:A9, C1:C9) gives the first row only.",
  },
  {
    file: /sheets-ui[\\/]lib[\\/]es[\\/]index\.js$/,
    find: /(isInheritedFormula \? "gray\.)300/,
    put: "$1500",
    why: "The formula of a spilled cell is too faint to read, above all in the dark theme.",
  },
  {
    file: /sheets-sort-ui[\\/]lib[\\/]es[\\/]index\.js$/,
    find: /if \(extend === true/,
    put: "$& || (extend === false && selection.range.startColumn === selection.range.endColumn)",
    why: "It sorts one column of a table apart from the others, without asking.",
  },
].map((change) => ({ ...change, file: new RegExp(`@univerjs[\\\\/]${change.file.source}`) }));

/** @type {import("esbuild").Plugin} */
const mendUniver = {
  name: "mend-univer",
  setup(build) {
    // Leaves out 5 MB of hyphenation patterns, which no text asks for without a language detector.
    build.onResolve({ filter: /^\.\/[\w-]+\.js$/ }, ({ kind, importer }) =>
      kind === "dynamic-import" && importer.includes("engine-render") ? { external: true } : undefined,
    );
    const applied = new Set();
    build.onLoad({ filter: /@univerjs.*\.js$/ }, ({ path }) => {
      const changes = CHANGES.filter(({ file }) => file.test(path));
      if (changes.length === 0) return undefined;
      let contents = fs.readFileSync(path, "utf8");
      for (const change of changes) {
        if (contents.search(change.find) < 0) continue;
        contents = contents.replace(change.find, change.put);
        applied.add(change);
      }
      return { contents };
    });
    build.onEnd(() => ({
      errors: CHANGES.filter((change) => !applied.has(change)).map(({ why }) => ({
        text: `A change to Univer no longer applies: ${why}`,
      })),
    }));
  },
};

module.exports = { mendUniver };

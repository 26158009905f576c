const fs = require("node:fs");

/**
 * Changes to the pinned Univer that it offers no setting for. The build fails if one no longer applies.
 * @type {{ file: RegExp, find: RegExp, put: string, why: string }[]}
 */
const CHANGES = [
  {
    file: /ui[\\/]lib[\\/]es[\\/]index\.js$/,
    find: /(\}, STEADY_TIMEOUT\);\s*\}, )300\)/,
    put: "$10)",
    why: "It waits 300 ms before it draws the grid.",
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
].map((change) => ({ ...change, file: new RegExp(`@univerjs[\\\\/]${change.file.source}`) }));

/** @type {import("esbuild").Plugin} */
const leanUniver = {
  name: "lean-univer",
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
      for (const change of changes.filter(({ find }) => find.test(contents))) {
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

module.exports = { leanUniver };

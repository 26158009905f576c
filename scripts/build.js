const { createHash } = require("node:crypto");
const fs = require("node:fs");
const path = require("node:path");
const { localAddress } = require("./excel/manifest");
const { install } = require("./install");
const { main, ROOT, startTool, TO_STDERR } = require("./run");

const INPUTS = ["src", "assets", "patches", "scripts/bundle", "scripts/reference.js", "webpack.config.js"];
const SETTINGS = ["package.json", "package-lock.json", "tsconfig.json", "tsconfig.lib.json"];
/** Holds, for each part, the hash of what it was built from. */
const STAMP = path.join(ROOT, "dist", ".built");

/**
 * @param {string} dependency
 * @param {string[]} words
 */
async function runTool(dependency, words) {
  if (!(await startTool(dependency, words, TO_STDERR))) throw new Error("The build failed.");
}

/** @typedef {{ minify: boolean, isFirst: boolean }} Options */

/**
 * Most clones are built only once, so a first build does not spend its time on filling webpack's cache.
 * @param {string} name
 * @param {Options} options
 */
function webpack(name, { minify, isFirst }) {
  const flags = [...(minify ? [] : ["--no-optimization-minimize"]), ...(isFirst ? ["--no-cache"] : [])];
  return runTool("webpack-cli", ["webpack-cli", `--config-name=${name}`, ...flags]);
}

/**
 * What can be built: a file that shows it is there, and the folders of src/ that the layers keep it from importing.
 * esbuild is loaded late, since it must be installed first.
 * @type {Record<string, { output: string, without: string[], make: (options: Options) => Promise<void> }>}
 */
const PARTS = {
  functions: {
    output: "dist/functions.js",
    without: ["hosts", "cli"],
    make: (options) => webpack("functions", { ...options, minify: true }),
  },
  taskpane: {
    output: "dist/taskpane.html",
    without: ["hosts/browser", "cli"],
    make: (options) => webpack("taskpane", options),
  },
  sheet: {
    output: "dist/index.html",
    without: ["cli"],
    make: (options) => require("./bundle/sheet").bundleSheet(options),
  },
  lib: { output: "lib/cli.js", without: [], make: () => require("./bundle/node").bundleForNode() },
  types: {
    output: "lib/types",
    without: ["taskpane", "hosts", "cli"],
    make() {
      fs.rmSync(path.join(ROOT, "lib/types"), { recursive: true, force: true });
      return runTool("typescript", ["tsc", "--project", "tsconfig.lib.json"]);
    },
  },
};

/** The parts that each host needs. The command serves the sheet. */
const HOSTS = { excel: ["functions", "taskpane"], sheet: ["functions", "sheet", "lib"] };

function filesUnder(entry) {
  if (!fs.statSync(entry).isDirectory()) return [entry];
  return fs
    .readdirSync(entry)
    .sort()
    .flatMap((name) => filesUnder(path.join(entry, name)));
}

/** The hash of each part's inputs. */
function hashInputs({ minify } = { minify: true }) {
  const files = [...INPUTS, ...SETTINGS].flatMap((entry) => filesUnder(path.join(ROOT, entry)));
  const hashes = Object.entries(PARTS).map(([part, { without }]) => {
    const hash = createHash("sha256").update(`${localAddress()} ${minify}`);
    for (const file of files) {
      if (without.some((folder) => file.startsWith(path.join(ROOT, "src", folder, path.sep)))) continue;
      hash.update(path.relative(ROOT, file)).update(fs.readFileSync(file));
    }
    return [part, hash.digest("hex")];
  });
  return Object.fromEntries(hashes);
}

/** @returns {Record<string, string>} */
function readStamp() {
  try {
    return JSON.parse(fs.readFileSync(STAMP, "utf8"));
  } catch {
    // What is there is of no known build, and none of it may be left to ship.
    for (const folder of ["dist", "lib"]) fs.rmSync(path.join(ROOT, folder), { recursive: true, force: true });
    fs.mkdirSync(path.dirname(STAMP));
    return {};
  }
}

/** Installs, and builds those of the parts that were not built from these very sources. */
async function build(parts = Object.keys(PARTS), options = { minify: true }) {
  install();
  const [hashes, built] = [hashInputs(options), readStamp()];
  const due = parts.filter(
    (part) => built[part] !== hashes[part] || !fs.existsSync(path.join(ROOT, PARTS[part].output)),
  );
  if (due.length === 0) return;
  console.error(`Building tParton: ${due.join(", ")}…`);
  const isFirst = !fs.existsSync(STAMP);
  const mark = (/** @type {string} */ part, /** @type {string | undefined} */ hash) =>
    fs.writeFileSync(STAMP, JSON.stringify(Object.assign(built, { [part]: hash })));
  const results = await Promise.allSettled(
    due.map(async (part) => {
      mark(part, undefined);
      await PARTS[part].make({ ...options, isFirst });
      mark(part, hashes[part]);
    }),
  );
  const failure = results.find(({ status }) => status === "rejected");
  if (failure) throw failure.reason;
}

module.exports = { build, hashInputs, HOSTS };
main(module, ([name]) => {
  if (name === "dev") return build(["functions", "taskpane", "sheet"], { minify: false });
  return build({ ...HOSTS, functions: ["functions"] }[name]);
});

const { createHash } = require("node:crypto");
const fs = require("node:fs");
const path = require("node:path");
const { install } = require("./install");
const { main, ROOT, runTool } = require("./run");

const INPUTS = ["src", "assets", "scripts/webpack", "webpack.config.js", "tsconfig.json", "tsconfig.lib.json"];
const MANIFESTS = ["package.json", "package-lock.json"];
/** In dist/, where any other build of the pages removes it. */
const STAMP = path.join(ROOT, "dist", ".built");

function filesUnder(entry) {
  if (!fs.statSync(entry).isDirectory()) return [entry];
  return fs
    .readdirSync(entry)
    .sort()
    .flatMap((name) => filesUnder(path.join(entry, name)));
}

function hashInputs() {
  const hash = createHash("sha256");
  for (const file of [...INPUTS, ...MANIFESTS].flatMap((entry) => filesUnder(path.join(ROOT, entry)))) {
    hash.update(path.relative(ROOT, file)).update(fs.readFileSync(file));
  }
  return hash.digest("hex");
}

function isBuilt(hash) {
  const outputs = [STAMP, ...["dist/functions.js", "dist/index.html", "lib/cli.js"].map((f) => path.join(ROOT, f))];
  return outputs.every((file) => fs.existsSync(file)) && fs.readFileSync(STAMP, "utf8") === hash;
}

/** Installs, and builds dist/ and lib/, unless they were built from these very sources. */
function build() {
  install();
  const hash = hashInputs();
  if (isBuilt(hash)) return;
  // On standard error, since `npm pack --json` shares its output with this script.
  console.error("Building tParton…");
  for (const folder of ["dist", "lib"]) fs.rmSync(path.join(ROOT, folder), { recursive: true, force: true });
  const built = runTool("webpack", ["webpack"]) && runTool("typescript", ["tsc", "--project", "tsconfig.lib.json"]);
  if (!built) throw new Error("The build failed.");
  fs.writeFileSync(STAMP, hash);
}

module.exports = { build };
main(module, build);

const { createHash } = require("node:crypto");
const fs = require("node:fs");
const path = require("node:path");
const { localAddress } = require("./excel/manifest");
const { install } = require("./install");
const { main, ROOT, startTool } = require("./run");

const INPUTS = ["src", "assets", "scripts/bundle", "scripts/reference.js", "tsconfig.json", "tsconfig.lib.json"];
const MANIFESTS = ["package.json", "package-lock.json"];
const STAMP = path.join(ROOT, "dist", ".built");

function filesUnder(entry) {
  if (!fs.statSync(entry).isDirectory()) return [entry];
  return fs
    .readdirSync(entry)
    .sort()
    .flatMap((name) => filesUnder(path.join(entry, name)));
}

function hashInputs() {
  const hash = createHash("sha256").update(localAddress());
  for (const file of [...INPUTS, ...MANIFESTS].flatMap((entry) => filesUnder(path.join(ROOT, entry)))) {
    hash.update(path.relative(ROOT, file)).update(fs.readFileSync(file));
  }
  return hash.digest("hex");
}

function isBuilt(hash) {
  const outputs = [STAMP, ...["dist/functions.js", "dist/index.html", "lib/cli.js"].map((f) => path.join(ROOT, f))];
  return outputs.every((file) => fs.existsSync(file)) && fs.readFileSync(STAMP, "utf8") === hash;
}

/**
 * The bundlers are loaded only now, since they need the dependencies.
 * @param {{ minify: boolean }} options
 */
async function bundleForBrowsers(options) {
  const bundles = await Promise.all([
    require("./bundle/pages").bundlePages(options),
    require("./bundle/pages").bundleWorker(),
    require("./bundle/functions").bundleFunctions(),
  ]);
  require("./bundle/licences").writeLicences("dist", bundles);
}

async function bundleForNode() {
  const { bundleCommand, bundleLibrary } = require("./bundle/node");
  require("./bundle/licences").writeLicences("lib", await Promise.all([bundleCommand(), bundleLibrary()]));
}

/** Installs, and builds dist/ and lib/, unless they were built from these very sources. */
async function build() {
  install();
  const hash = hashInputs();
  if (isBuilt(hash)) return;
  // On standard error, since `npm pack --json` shares its output with this script.
  console.error("Building tParton…");
  for (const folder of ["dist", "lib"]) fs.rmSync(path.join(ROOT, folder), { recursive: true, force: true });
  const [hasTypes] = await Promise.all([
    startTool("typescript", ["tsc", "--project", "tsconfig.lib.json"]),
    bundleForBrowsers({ minify: true }),
    bundleForNode(),
  ]);
  if (!hasTypes) throw new Error("The build failed.");
  fs.writeFileSync(STAMP, hash);
}

/** @type {Record<string, () => Promise<unknown>>} */
const PARTS = {
  dev: () => bundleForBrowsers({ minify: false }),
  functions: () => require("./bundle/functions").bundleFunctions(),
};

module.exports = { build, hashInputs };
main(module, ([part]) => {
  if (!Object.hasOwn(PARTS, part ?? "")) return build();
  install();
  fs.rmSync(STAMP, { force: true });
  return PARTS[part]();
});

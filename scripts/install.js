const { createHash } = require("node:crypto");
const fs = require("node:fs");
const path = require("node:path");
const { devDependencies } = require("../package.json");
const { ROOT, run, TO_STDERR, toolScript } = require("./run");

const MODULES = path.join(ROOT, "node_modules");
const PATCHES = path.join(ROOT, "patches");
/** Holds the hash of the patches that were applied. */
const PATCHED = path.join(MODULES, ".patched");

function installedVersion(name) {
  const file = path.join(MODULES, name, "package.json");
  return fs.existsSync(file) && JSON.parse(fs.readFileSync(file, "utf8")).version;
}

/** Every version in package.json is exact. npm writes its hidden lock file last, so a broken-off install has none. */
function isInstalled() {
  const wanted = Object.entries(devDependencies);
  return (
    fs.existsSync(path.join(MODULES, ".package-lock.json")) &&
    wanted.every(([name, version]) => installedVersion(name) === version)
  );
}

function installPackages() {
  console.error("Installing the dependencies. This takes about a minute, once.");
  // The last two flags undo what an outer `npm install --global` or `npm pack --dry-run` hands down.
  const flags = "--include=dev --ignore-scripts --no-audit --no-fund --loglevel=error --no-global --no-dry-run";
  // On Windows npm is a batch file, which only a shell can run.
  if (!run(`npm ci ${flags}`, [], { ...TO_STDERR, shell: true }))
    throw new Error("The dependencies could not be installed.");
}

function hashPatches() {
  const hash = createHash("sha256");
  for (const name of fs.readdirSync(PATCHES).sort()) hash.update(fs.readFileSync(path.join(PATCHES, name)));
  return hash.digest("hex");
}

/** Installs the dependencies and applies patches/ to them, unless that is done. */
function install() {
  const wanted = hashPatches();
  const applied = fs.existsSync(PATCHED) ? fs.readFileSync(PATCHED, "utf8") : undefined;
  if (isInstalled() && applied === wanted) return;
  // Only a new install takes an earlier patch out again.
  if (!isInstalled() || applied !== undefined) installPackages();
  // Until they have all been applied, the packages are neither fresh nor patched.
  fs.writeFileSync(PATCHED, "");
  const patchPackage = [toolScript("patch-package"), "--error-on-fail", "--error-on-warn"];
  if (!run(process.execPath, patchPackage, TO_STDERR)) throw new Error("The patches could not be applied.");
  fs.writeFileSync(PATCHED, wanted);
}

module.exports = { install };

const fs = require("node:fs");
const path = require("node:path");
const { devDependencies } = require("../package.json");
const { ROOT, run } = require("./run");

const MODULES = path.join(ROOT, "node_modules");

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

/** Installs the dependencies, unless they are there. */
function install() {
  if (isInstalled()) return;
  console.log("Installing the dependencies. This takes about a minute, once.");
  // The last two flags undo what an outer `npm install --global` or `npm pack --dry-run` hands down.
  const flags = "--include=dev --ignore-scripts --no-audit --no-fund --loglevel=error --no-global --no-dry-run";
  // On Windows npm is a batch file, which only a shell can run.
  if (!run(`npm ci ${flags}`, [], { shell: true })) throw new Error("The dependencies could not be installed.");
}

module.exports = { install };

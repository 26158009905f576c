require("./node-version");
const { spawn, spawnSync } = require("node:child_process");
const path = require("node:path");

const ROOT = path.join(__dirname, "..");
/** For the tools of a build, since `npm pack --json` shares its standard output with them. */
const TO_STDERR = { stdio: ["ignore", 2, 2] };

/** Runs a program in the project's folder, and says whether it succeeded. */
function run(program, args, options = {}) {
  const { status, error } = spawnSync(program, args, { cwd: ROOT, stdio: "inherit", ...options });
  if (error) console.error(`${program} could not be run: ${error.message}`);
  return status === 0;
}

/** The script behind a dependency's command. Node runs it directly, which needs no shell on Windows. */
function toolScript(dependency, command = dependency) {
  const folder = path.join(ROOT, "node_modules", dependency);
  const { bin } = require(path.join(folder, "package.json"));
  return path.join(folder, typeof bin === "string" ? bin : bin[command]);
}

/**
 * Runs a dependency's command, and says whether it succeeded.
 * @param {string} dependency
 * @param {string[]} words
 * @param {import("node:child_process").SpawnOptions} [options]
 * @returns {Promise<boolean>}
 */
function startTool(dependency, [command, ...args], options) {
  const script = toolScript(dependency, command);
  const child = spawn(process.execPath, [script, ...args], { cwd: ROOT, stdio: "inherit", ...options });
  return new Promise((resolve, reject) => child.once("error", reject).once("close", (code) => resolve(code === 0)));
}

/** Runs a script's work if it is the one that was started. A failure ends in its message, with no stack. */
function main(module, work) {
  if (require.main !== module) return;
  Promise.resolve(process.argv.slice(2))
    .then(work)
    .catch((error) => {
      console.error(error.message);
      process.exitCode = 1;
    });
}

module.exports = { ROOT, main, run, startTool, TO_STDERR, toolScript };

const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { run } = require("../run");
const { MANIFEST } = require("./manifest");

const EXCEL_KEY = "SOFTWARE\\Microsoft\\Windows\\CurrentVersion\\App Paths\\excel.exe";
const MAC_ADD_INS = "Library/Containers/com.microsoft.Excel/Data/Documents/wef";

const isWindows = () => process.platform === "win32";
const isDesktop = () => isWindows() || process.platform === "darwin";

function hasExcel() {
  if (isWindows()) {
    return ["HKLM", "HKCU"].some((hive) => run("reg", ["query", `${hive}\\${EXCEL_KEY}`], { stdio: "ignore" }));
  }
  const apps = ["/", os.homedir()].map((home) => path.join(home, "Applications", "Microsoft Excel.app"));
  return isDesktop() && apps.some((app) => fs.existsSync(app));
}

/**
 * office-addin-debugging cannot link a new manifest over an old one, and unregisters nothing if it cannot read
 * another add-in's.
 */
async function removeFromMac() {
  const { id } = await require("office-addin-manifest").OfficeAddinManifest.readManifestFile(MANIFEST);
  const folder = path.join(os.homedir(), MAC_ADD_INS);
  const names = fs.existsSync(folder) ? fs.readdirSync(folder) : [];
  for (const name of names.filter((name) => name.startsWith(`${id}.`))) fs.rmSync(path.join(folder, name));
}

/**
 * On a Mac, office-addin-debugging removes every add-in whose file has the name of the manifest that it is given, so
 * it gets a copy with a name of our own. It makes a hard link to that, so the copy lies on the home's volume.
 * @param {(manifest: string) => Promise<void>} work
 */
async function withManifest(work) {
  if (isWindows()) return work(MANIFEST);
  await removeFromMac();
  const folder = fs.mkdtempSync(path.join(os.homedir(), ".tparton-"));
  try {
    const copy = path.join(folder, "tparton-manifest.xml");
    fs.copyFileSync(MANIFEST, copy);
    await work(copy);
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}

/**
 * On Windows, office-addin-debugging turns Office's runtime log on for every add-in, and never off again.
 * @param {() => Promise<void>} work
 */
async function keepingRuntimeLog(work) {
  const { disableRuntimeLogging, getRuntimeLoggingPath } = require("office-addin-dev-settings");
  if (!isWindows() || (await getRuntimeLoggingPath())) return work();
  try {
    await work();
  } finally {
    await disableRuntimeLogging();
    console.log("Runtime logging is off again, as it was.");
  }
}

/** Registers the add-in, and opens a workbook that shows its pane. */
async function openInExcel() {
  const { startDebugging } = require("office-addin-debugging");
  // With debugging on, Excel would stop at every load to ask for a debugger.
  const options = { appType: "desktop", app: "excel", enableDebugging: false };
  try {
    await keepingRuntimeLog(() => withManifest((manifest) => startDebugging(manifest, options)));
  } catch (cause) {
    throw new Error(`The add-in could not be given to Excel: ${cause.message.replace(/\s+/g, " ").trim()}`, { cause });
  }
}

function unregister() {
  // Else it would end the server that it last started, which is another project's.
  process.env.OfficeAddinDevServerProcessId = "0";
  return withManifest(require("office-addin-debugging").stopDebugging);
}

module.exports = { hasExcel, isDesktop, openInExcel, unregister };

// Not through office-addin-debugging, whose start turns Office's runtime log on for good.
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
 * On a Mac the manifest is copied. Microsoft's tooling links it, which fails once it is replaced or on another
 * volume, and removes every add-in whose file is called manifest.xml.
 */
async function copyOnMac() {
  const { id } = await require("office-addin-manifest").OfficeAddinManifest.readManifestFile(MANIFEST);
  return path.join(os.homedir(), MAC_ADD_INS, `${id}.manifest.xml`);
}

async function unregister() {
  if (isWindows()) await require("office-addin-dev-settings").unregisterAddIn(MANIFEST);
  else fs.rmSync(await copyOnMac(), { force: true });
}

async function register() {
  if (isWindows()) return require("office-addin-dev-settings").registerAddIn(MANIFEST);
  const copy = await copyOnMac();
  // It may be a link to the manifest itself.
  fs.rmSync(copy, { force: true });
  fs.mkdirSync(path.dirname(copy), { recursive: true });
  fs.copyFileSync(MANIFEST, copy);
}

/** Registers the add-in, and opens a workbook that shows its pane. */
async function openInExcel() {
  try {
    await register();
    const [mayPrompt, isRegistered] = [false, true];
    await require("office-addin-dev-settings").sideloadAddIn(MANIFEST, "excel", mayPrompt, isRegistered);
  } catch (cause) {
    throw new Error(`The add-in could not be given to Excel: ${cause.message.replace(/\s+/g, " ").trim()}`, { cause });
  }
}

module.exports = { hasExcel, isDesktop, openInExcel, unregister };

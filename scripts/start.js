const path = require("node:path");
const { build, HOSTS } = require("./build");
const { hasExcel, isDesktop, openInExcel } = require("./excel/desktop");
const { localAddress, MANIFEST } = require("./excel/manifest");
const { serveAddIn } = require("./excel/server");
const { main, ROOT } = require("./run");

/**
 * The sheet is the `tparton` command with no more than its flags.
 * @param {string[]} flags
 */
async function startSheet(flags) {
  await build(HOSTS.sheet);
  const command = path.join(ROOT, "lib", "cli.js");
  process.argv = [process.execPath, command, ...flags];
  require(command);
}

/** Serves the add-in, and opens it in Excel. */
async function startExcel() {
  await build(HOSTS.excel);
  const address = localAddress();
  const stop = await serveAddIn(Number(new URL(address).port || 443));
  try {
    if (hasExcel()) await openInExcel();
    else console.log(`No Excel is installed. In Excel for the web, upload ${MANIFEST} (see docs/install.md).`);
  } catch (error) {
    stop?.();
    throw error;
  }
  const until = stop ? "for as long as this runs (Ctrl+C or npm stop ends it)" : "by the start that is still running";
  console.log(`The add-in is served at ${address} ${until}.`);
}

/** @param {string[]} args */
async function start(args) {
  const host = ["excel", "sheet"].find((name) => name === args[0]);
  const flags = args.slice(host ? 1 : 0);
  if (host === "excel" && !isDesktop()) {
    throw new Error("Excel runs on Windows and macOS: use npm run start:sheet, or see docs/install.md for the web.");
  }
  if (host === "excel") return startExcel();
  if (host === "sheet" || flags.length > 0 || !hasExcel()) return startSheet(flags);
  await startExcel().catch((error) => {
    console.error(`${error.message}\nStarting the browser sheet instead.`);
    return startSheet(flags);
  });
}

main(module, start);

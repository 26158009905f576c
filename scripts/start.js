const path = require("node:path");
const { build } = require("./build");
const { hasExcel, startExcel } = require("./excel");
const { main, ROOT } = require("./run");

/** The sheet is the `tparton` command with no more than its flags. */
function startSheet(flags) {
  const command = path.join(ROOT, "lib", "cli.js");
  process.argv = [process.execPath, command, ...flags];
  require(command);
}

async function start(args) {
  const host = ["excel", "sheet"].find((name) => name === args[0]);
  const flags = args.slice(host ? 1 : 0);
  if (host === "excel") return startExcel();
  await build();
  if (host === "sheet" || flags.length > 0 || !hasExcel()) return startSheet(flags);
  await startExcel().catch((error) => {
    console.error(`${error.message}\nStarting the browser sheet instead.`);
    startSheet(flags);
  });
}

main(module, start);

const fs = require("node:fs");
const https = require("node:https");
const os = require("node:os");
const path = require("node:path");
const { build } = require("./build");
const { install } = require("./install");
const { main, ROOT, run, runTool } = require("./run");

const MANIFEST = path.join(ROOT, "manifest.xml");
/** Where manifest.xml says that the add-in is. */
const LOCAL_ADDRESS = "https://localhost:3000/";
const EXCEL_KEY = "SOFTWARE\\Microsoft\\Windows\\CurrentVersion\\App Paths\\excel.exe";

function hasExcel() {
  if (process.platform === "win32") {
    return ["HKLM", "HKCU"].some((hive) => run("reg", ["query", `${hive}\\${EXCEL_KEY}`], { stdio: "ignore" }));
  }
  const apps = ["/", os.homedir()].map((home) => path.join(home, "Applications", "Microsoft Excel.app"));
  return process.platform === "darwin" && apps.some((app) => fs.existsSync(app));
}

/** Answers requests for the files in dist/. */
function addInFiles() {
  const files = require("sirv")(path.join(ROOT, "dist"), { dev: true, etag: true });
  return (request, response) => {
    // Excel fetches functions.json from a page of its own (OfficeDev/office-js#3970).
    response.setHeader("Access-Control-Allow-Origin", "*");
    files(request, response);
  };
}

async function serveAddIn() {
  console.log("Excel needs HTTPS. The first time, the system asks whether to trust a certificate for localhost.");
  const server = https.createServer(await require("office-addin-dev-certs").getHttpsServerOptions(), addInFiles());
  const port = Number(new URL(LOCAL_ADDRESS).port);
  await new Promise((resolve, reject) => {
    server.once("error", ({ code }) =>
      reject(new Error(`The add-in needs port ${port}, which is not free (${code}).`)),
    );
    server.listen(port, "127.0.0.1", resolve);
  });
  return server;
}

/** Serves the add-in, and opens it in Excel. */
async function startExcel() {
  if (process.platform !== "win32" && process.platform !== "darwin") {
    throw new Error("Excel runs on Windows and macOS: use npm run start:sheet, or see docs/install.md for the web.");
  }
  await build();
  const server = await serveAddIn();
  if (hasExcel()) {
    const { startDebugging } = require("office-addin-debugging");
    await startDebugging(MANIFEST, { appType: "desktop", app: "excel", enableDebugging: false }).catch((error) => {
      server.close();
      throw error;
    });
  } else {
    console.log(`No Excel is installed. In Excel for the web, upload ${MANIFEST} (see docs/install.md).`);
  }
  console.log(`The add-in is served at ${LOCAL_ADDRESS} for as long as this runs (Ctrl+C stops it).`);
}

function removeFromExcel() {
  install();
  if (!hasExcel()) return console.log("There is no Excel here to remove the add-in from.");
  if (!runTool("office-addin-debugging", ["office-addin-debugging", "stop", MANIFEST])) process.exitCode = 1;
}

module.exports = { addInFiles, hasExcel, LOCAL_ADDRESS, MANIFEST, startExcel };
main(module, removeFromExcel);

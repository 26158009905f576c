const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");

const COMMANDS = ["chromium", "chromium-browser", "google-chrome-stable", "google-chrome", "microsoft-edge"];
const MAC_APPS = ["Google Chrome", "Microsoft Edge", "Chromium"];
const WINDOWS_PROGRAMS = [
  "Google/Chrome/Application/chrome.exe",
  "Microsoft/Edge/Application/msedge.exe",
  "Chromium/Application/chrome.exe",
];

function within(folders, files) {
  return files.flatMap((file) => folders.filter(Boolean).map((folder) => path.join(folder, file)));
}

function candidates({ env, platform }) {
  if (platform === "win32") {
    return within([env.PROGRAMFILES, env["PROGRAMFILES(X86)"], env.LOCALAPPDATA], WINDOWS_PROGRAMS);
  }
  const onPath = within((env.PATH ?? "").split(path.delimiter), COMMANDS);
  if (platform !== "darwin") return onPath;
  const apps = MAC_APPS.map((name) => `${name}.app/Contents/MacOS/${name}`);
  return [...within(["/Applications", path.join(os.homedir(), "Applications")], apps), ...onPath];
}

/** The browser that TPARTON_BROWSER names, or else an installed Chrome, Edge or Chromium, if there is one. */
function findBrowser(system = process) {
  return system.env.TPARTON_BROWSER || candidates(system).find((file) => fs.existsSync(file));
}

module.exports = { findBrowser };

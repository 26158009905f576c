const fs = require("node:fs");
const path = require("node:path");
const { ROOT } = require("../run");

const PACKAGE_FOLDER = /^(?:.*\/)?node_modules\/(?:@[^/]+\/)?[^/]+/;

/** @param {string} folder */
function notice(folder) {
  const { name, version, license } = JSON.parse(fs.readFileSync(path.join(folder, "package.json"), "utf8"));
  const files = fs.readdirSync(folder).filter((file) => /^(licen[cs]e|notice)(\.md|\.txt)?$/i.test(file));
  const texts = files.map((file) => fs.readFileSync(path.join(folder, file), "utf8").trim());
  return [`${name} ${version} (${license})`, ...texts].join("\n\n");
}

/**
 * The licences of the packages that some bundled files come from, since they ask to go with every copy.
 * @param {string[]} files
 */
function licencesOf(files) {
  const packages = new Set(files.flatMap((file) => PACKAGE_FOLDER.exec(file.replaceAll("\\", "/")) ?? []));
  const notices = [...packages].sort().map((folder) => notice(path.resolve(ROOT, folder)));
  return `${notices.join(`\n\n${"-".repeat(80)}\n\n`)}\n`;
}

/**
 * @param {string} folder
 * @param {import("esbuild").Metafile[]} bundles
 */
function writeLicences(folder, bundles) {
  const inputs = bundles.flatMap(({ outputs }) => Object.values(outputs).flatMap(({ inputs }) => Object.keys(inputs)));
  // Those with a colon are no files, such as a module that a package leaves out for browsers.
  fs.writeFileSync(path.join(ROOT, folder, "licences.txt"), licencesOf(inputs.filter((file) => !file.includes(":"))));
}

module.exports = { licencesOf, writeLicences };

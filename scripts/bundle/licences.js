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
 * Writes the licences of the packages in some bundles, since they ask to go with every copy.
 * @param {string} folder
 * @param {import("esbuild").Metafile[]} bundles
 */
function writeLicences(folder, bundles) {
  const inputs = bundles.flatMap(({ outputs }) => Object.values(outputs).flatMap(({ inputs }) => Object.keys(inputs)));
  const packages = new Set(inputs.flatMap((file) => (file.includes(":") ? [] : (PACKAGE_FOLDER.exec(file) ?? []))));
  const notices = [...packages].sort().map((name) => notice(path.resolve(ROOT, name)));
  fs.writeFileSync(path.join(ROOT, folder, "licences.txt"), `${notices.join(`\n\n${"-".repeat(80)}\n\n`)}\n`);
}

module.exports = { writeLicences };

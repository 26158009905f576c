const fs = require("node:fs");
const path = require("node:path");
const { Compilation, sources } = require("webpack");

const PACKAGE_FOLDER = /^.*[\\/]node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/;

function notice(folder) {
  const { name, version, license } = JSON.parse(fs.readFileSync(path.join(folder, "package.json"), "utf8"));
  const files = fs.readdirSync(folder).filter((file) => /^(licen[cs]e|notice)(\.md|\.txt)?$/i.test(file));
  const texts = files.map((file) => fs.readFileSync(path.join(folder, file), "utf8").trim());
  return [`${name} ${version} (${license})`, ...texts].join("\n\n");
}

/** Writes the licences of the packages in a bundle, since they ask to go with every copy. */
class LicencesPlugin {
  apply(compiler) {
    const name = LicencesPlugin.name;
    compiler.hooks.thisCompilation.tap(name, (compilation) => {
      let folders = [];
      compilation.hooks.finishModules.tap(name, (modules) => {
        folders = [...modules].flatMap(({ resource }) => PACKAGE_FOLDER.exec(resource ?? "") ?? []);
      });
      compilation.hooks.processAssets.tap({ name, stage: Compilation.PROCESS_ASSETS_STAGE_ADDITIONAL }, () => {
        const text = [...new Set(folders)]
          .sort()
          .map(notice)
          .join(`\n\n${"-".repeat(80)}\n\n`);
        compilation.emitAsset("licences.txt", new sources.RawSource(`${text}\n`));
      });
    });
  }
}

module.exports = { LicencesPlugin };

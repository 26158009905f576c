const fs = require("node:fs");
const path = require("node:path");
const { name } = require("../package.json");
const { build } = require("./build");
const { main, ROOT } = require("./run");

/**
 * For `npm install --global` of a git URL, npm links its temporary clone in as the global package. It then unpacks
 * through that link and deletes the clone, which leaves nothing installed. This puts the folder back.
 */
function unlinkTemporaryClone() {
  const { npm_config_global: isGlobal, npm_config_global_prefix: prefix } = process.env;
  if (isGlobal !== "true" || !prefix || !path.basename(ROOT).startsWith("git-clone")) return;
  const installed = path.join(prefix, process.platform === "win32" ? "" : "lib", "node_modules", name);
  if (!fs.existsSync(installed) || fs.realpathSync(installed) !== fs.realpathSync(ROOT)) return;
  fs.unlinkSync(installed);
  fs.mkdirSync(installed);
}

main(module, async () => {
  unlinkTemporaryClone();
  await build();
});

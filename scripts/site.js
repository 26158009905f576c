const fs = require("node:fs");
const path = require("node:path");
const { build } = require("./build");
const { localAddress, MANIFEST } = require("./excel/manifest");
const { main, ROOT } = require("./run");

const USAGE = "npm run site -- https://example.org/tparton/";

/** The address of the site's folder, ending in a slash. */
function siteAddress(text = "") {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url?.protocol !== "https:") throw new Error(`Give the site's HTTPS address, which Excel requires: ${USAGE}`);
  if (url.search || url.hash || url.username || url.password) {
    throw new Error(`The address must be a plain folder, with no ?, # or user name: ${USAGE}`);
  }
  return `${url.origin}${url.pathname.replace(/\/*$/, "/")}`;
}

/** Writes the built pages, and a manifest for them at `address`, in place of `folder`. */
function writeSite(address, folder) {
  const escaped = address.replaceAll("&", "&amp;").replaceAll('"', "&quot;");
  const manifest = fs.readFileSync(MANIFEST, "utf8").replaceAll(localAddress(), () => escaped);
  fs.rmSync(folder, { recursive: true, force: true });
  fs.cpSync(path.join(ROOT, "dist"), folder, { recursive: true, filter: (file) => path.basename(file) !== ".built" });
  fs.writeFileSync(path.join(folder, "manifest.xml"), manifest);
  // Each function links to its help.
  const metadata = path.join(folder, "functions.json");
  fs.writeFileSync(
    metadata,
    fs.readFileSync(metadata, "utf8").replaceAll(localAddress(), () => address),
  );
}

module.exports = { siteAddress, writeSite };

main(module, async ([text]) => {
  const address = siteAddress(text);
  await build();
  writeSite(address, path.join(ROOT, "site"));
  console.log(`Publish the folder site/ at ${address}\nThat is the browser sheet. For Excel: ${address}manifest.xml`);
});

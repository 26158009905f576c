const fs = require("node:fs");
const path = require("node:path");
const { ROOT } = require("../run");

const MANIFEST = path.join(ROOT, "manifest.xml");

/** The folder that the manifest loads the add-in from. */
function localAddress() {
  const page = /<SourceLocation DefaultValue="(https:[^"]*)"/.exec(fs.readFileSync(MANIFEST, "utf8"));
  if (!page) throw new Error(`${MANIFEST} has no SourceLocation with an HTTPS address: restore it from git.`);
  return new URL(".", page[1]).href;
}

module.exports = { localAddress, MANIFEST };

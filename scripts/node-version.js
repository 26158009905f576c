// Loaded before every npm script, and so written for any Node. Microsoft's tooling requires an ES module.
var version = process.versions.node.split(".").map(Number);
var major = version[0];
var minor = version[1];

if (!(major > 22 || (major === 22 && minor >= 12) || (major === 20 && minor >= 19))) {
  console.error("tParton needs Node 20.19 or 22.12 or later, and this is " + process.versions.node + ".");
  process.exit(1);
}

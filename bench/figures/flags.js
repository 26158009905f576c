const path = require("node:path");
const { parseArgs } = require("node:util");

const { draft } = parseArgs({ options: { draft: { type: "string" } } }).values;

const FOLDER = draft ?? path.join(__dirname, "../../docs/images");

/** @type {<T>(values: T[]) => T[]} A draft has only the first two values of each axis. */
const sampled = (values) => (draft ? values.slice(0, 2) : values);

module.exports = { FOLDER, sampled };

// node scripts/reference.js: after a build, rewrites docs/formulas.md from the metadata that Excel reads.
const { readFileSync, writeFileSync } = require("node:fs");
const path = require("node:path");

const PAGE = path.join(__dirname, "../docs/formulas.md");

const INTRODUCTION = `<!-- Written by scripts/reference.js from the JSDoc in src/functions/functions.ts. -->

# Formulas

A distribution is x·f(x), going in and coming out. **Q0 and Q are in GeV; only ALPHAS takes Q².** Any scale may also be
text with its unit, such as \`"4 GeV^2"\` or \`"231 MeV"\`, and then the unit decides. Arguments in brackets may be left
out. See also [options and methods](options.md), and [tables, integrals and limits](tables.md).
`;

function readBuilt(name) {
  return JSON.parse(readFileSync(path.join(__dirname, "../dist", name), "utf8"));
}

function section({ id, description, parameters }, example) {
  const signature = parameters.map(({ name, optional }) => (optional ? `[${name}]` : name)).join(", ");
  const list = parameters.map((parameter) => `- \`${parameter.name}\`: ${parameter.description}`).join("\n");
  return `## ${id}\n\n\`TPARTON.${id}(${signature})\`\n\n${description}\n\n${list}\n\n\`\`\`text\n${example}\n\`\`\`\n`;
}

function referencePage() {
  const examples = readBuilt("examples.json");
  const sections = readBuilt("functions.json").functions.map((formula) => section(formula, examples[formula.id]));
  return [INTRODUCTION, ...sections].join("\n");
}

if (require.main === module) writeFileSync(PAGE, referencePage());

module.exports = { PAGE, referencePage };

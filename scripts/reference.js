// The formulas' reference, from the metadata that Excel reads: as the page that its help links open, and as
// docs/formulas.md, which `node scripts/reference.js` rewrites after a build.
const { readFileSync, writeFileSync } = require("node:fs");
const path = require("node:path");

/** @typedef {{ name: string, description: string, optional?: boolean }} Parameter */
/** @typedef {{ id: string, description: string, parameters: Parameter[] }} Formula */

const PAGE = path.join(__dirname, "../docs/formulas.md");

const INTRODUCTION = `<!-- Written by scripts/reference.js from the JSDoc in src/functions/functions.ts. -->

# Formulas

A distribution is x·f(x), going in and coming out. **Q0 and Q are in GeV; only ALPHAS takes Q².** Any scale may also be
text with its unit, such as \`"4 GeV^2"\` or \`"231 MeV"\`, and then the unit decides. Arguments in brackets may be left
out. See also [options and methods](options.md), [tables](tables.md), [integrals](integrals.md),
[bands, χ² and interpolation](statistics.md), and [errors and limits](limits.md).
`;

const HELP_HEAD = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<link rel="icon" href="assets/icon-32.png">
<title>tParton's formulas</title>
<style>
  body { font: 16px/1.5 system-ui, sans-serif; max-width: 50rem; margin: 0 auto; padding: 1rem; }
  h2 { font-size: 1.1rem; margin: 0; }
  section { border-top: 1px solid GrayText; padding: 1rem 0; }
  dt { font-weight: 600; }
  code { overflow-wrap: anywhere; }
</style>
<main>
<h1>tParton's formulas</h1>
<p>A distribution is x·f(x). Q0 and Q are in GeV; only ALPHAS takes Q². Arguments in brackets may be left out.
The task pane's Options tab lists the options, and its Help tab inserts each example.</p>`;

/** @param {Formula} formula */
function signature({ id, parameters }) {
  return `TPARTON.${id}(${parameters.map(({ name, optional }) => (optional ? `[${name}]` : name)).join(", ")})`;
}

/** @param {string} text */
function escaped(text) {
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
}

/**
 * @param {Formula[]} formulas
 * @param {Record<string, string>} examples
 */
function helpPage(formulas, examples) {
  const links = formulas.map(({ id }) => `<a href="#${id}">${id}</a>`);
  const sections = formulas.map((formula) => {
    const list = formula.parameters.map(({ name, description }) => `<dt>${name}</dt><dd>${escaped(description)}</dd>`);
    return (
      `<section id="${formula.id}"><h2>${signature(formula)}</h2><p>${escaped(formula.description)}</p>` +
      `<dl>${list.join("")}</dl><code>${escaped(examples[formula.id])}</code></section>`
    );
  });
  return [HELP_HEAD, `<p>${links.join(" · ")}</p>`, ...sections, "</main>\n</html>\n"].join("\n");
}

/** @param {string} name */
function readBuilt(name) {
  return JSON.parse(readFileSync(path.join(__dirname, "../dist", name), "utf8"));
}

/**
 * @param {Formula} formula
 * @param {string} example
 */
function section(formula, example) {
  const list = formula.parameters.map(({ name, description }) => `- \`${name}\`: ${description}`).join("\n");
  const parts = [`## ${formula.id}`, `\`${signature(formula)}\``, formula.description, list];
  return `${parts.join("\n\n")}\n\n\`\`\`text\n${example}\n\`\`\`\n`;
}

function referencePage() {
  const examples = readBuilt("examples.json");
  const formulas = readBuilt("functions.json").functions.filter(({ id }) => id in examples);
  const sections = formulas.map((formula) => section(formula, examples[formula.id]));
  return [INTRODUCTION, ...sections].join("\n");
}

if (require.main === module) writeFileSync(PAGE, referencePage());

module.exports = { helpPage, PAGE, referencePage };

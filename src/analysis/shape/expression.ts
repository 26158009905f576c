// x·f as text, parsed into terms. It is never run as code.
import type jsep from "jsep";
import { count, InputError } from "../../numerics/errors";
import type { Operation, Term } from "../../numerics/fit/terms";
import { quote } from "../../tables/cells";
import { plainText } from "../../tables/numbers";

export const MAX_TEXT_LENGTH = 1000;
const MAX_NESTING = 20;

const OPERATORS: Record<string, Operation> = { "+": "+", "-": "-", "*": "*", "/": "/", "^": "^", "**": "^" };
const FUNCTIONS = new Map<string, [Operation, operands: number]>([
  ["sqrt", ["sqrt", 1]],
  ["exp", ["exp", 1]],
  ["ln", ["ln", 1]],
  ["log", ["ln", 1]],
  ["abs", ["abs", 1]],
  ["gamma", ["gamma", 1]],
  ["beta", ["beta", 2]],
]);
const NAME = /^[\p{L}_][\p{L}\p{N}_]*$/u;
const STRAY = /[^\p{L}\p{N}_\s.,+\-*/^()]/u;

declare const require: (name: string) => typeof jsep;

/** It is started for the first shape, and not when the formulas load. */
let parser: typeof jsep | undefined;

function parse(text: string): jsep.Expression {
  if (!parser) {
    parser = require("jsep");
    parser.addBinaryOp("^", 11, true);
    parser.addBinaryOp("**", 11, true);
    // jsep forgets brackets, and (-x)^2 must be told from -x^2.
    parser.hooks.add("gobble-token", function (found) {
      if (this.char === "(") found.node = { type: "Brackets", inner: this.gobbleGroup() };
    });
  }
  return parser(text);
}

export function isParameterName(name: string): boolean {
  return NAME.test(name) && !["x", "this", "true", "false", "null"].includes(name);
}

/** With the signs of print in their typed forms. */
function typed(text: string): string {
  return plainText(text)
    .replace(/[·×⋅]/g, "*")
    .replace(/\s/g, " ")
    .replace(/[[{]/g, "(")
    .replace(/[\]}]/g, ")")
    .replace(/;/g, ",")
    .replace(/[²³]/g, (power) => `^${power.normalize("NFKC")}`);
}

function depthOf(text: string): number {
  let [depth, deepest] = [0, 0];
  for (const char of text) deepest = Math.max(deepest, (depth += Number(char === "(") - Number(char === ")")));
  return deepest;
}

/** `place` starts each refusal, as in "The text of u-ubar in B3". A parameter is known by its place in `names`. */
export function parseExpression(written: string, names: string[], place: string): Term {
  const refuse = (problem: string): never => {
    throw new InputError(`${place} ${problem}.`);
  };
  if (written.length > MAX_TEXT_LENGTH) refuse(`has over ${count(MAX_TEXT_LENGTH)} characters, which is the limit`);
  const text = typed(written);
  if (depthOf(text) > MAX_NESTING) refuse(`has brackets over ${MAX_NESTING} deep, which is the limit`);
  const near = (index: number): string =>
    index >= text.length ? "at its end" : `at character ${index + 1}, ${quote(text.slice(index, index + 12))}`;
  const stray = text.search(STRAY);
  if (stray >= 0) refuse(`has a sign that is not known ${near(stray)}: use + - * / ^ and brackets`);
  // jsep would take these for a list, or a call.
  const gap = /[\p{L}\p{N}_.)] +(?=[\p{L}\p{N}_.])|\) *(?=[\p{L}\p{N}_.(])/u.exec(text);
  if (gap) refuse(`lacks a sign ${near(gap.index + gap[0].length)}: write * for a product`);

  const named = (name: string): Term => {
    if (names.includes(name)) return { parameter: names.indexOf(name) };
    if (name.toLowerCase() === "x") return "x";
    if (name === "pi" || name === "π") return Math.PI;
    const alike = names.find((other) => other.toLowerCase() === name.toLowerCase());
    const advice = alike ? `write ${alike}` : "give it a row under the header parameter, value";
    return refuse(`has ${quote(name)}, which is neither x nor a parameter: ${advice}`);
  };
  const call = ({ callee, arguments: given }: jsep.CallExpression): Term => {
    const name = String(callee.name);
    const [operation, size] =
      FUNCTIONS.get(name.toLowerCase()) ??
      refuse(
        `has ${quote(`${name}(`)}, which is no function: write * for a product, or use ${[...FUNCTIONS.keys()].join(", ")}`,
      );
    if (given.length !== size) refuse(`gives ${name} the wrong number of arguments: give ${size}`);
    return { operation, operands: given.map(termOf) };
  };
  const signed = (operator: string, term: Term): Term =>
    operator === "-" ? { operation: "*", operands: [-1, term] } : term;
  const binary = ({ operator, left, right }: jsep.BinaryExpression): Term => {
    const operation = OPERATORS[operator];
    if (operation !== "^" || left.type !== "UnaryExpression") return { operation, operands: [left, right].map(termOf) };
    const sign = left as jsep.UnaryExpression;
    return signed(sign.operator, binary({ type: "BinaryExpression", operator, left: sign.argument, right }));
  };
  function termOf(node: jsep.Expression): Term {
    if (node.type === "Literal" && typeof node.value === "number") return node.value;
    if (node.type === "Identifier") return named(String(node.name));
    if (node.type === "Brackets" && node.inner) return termOf(node.inner as jsep.Expression);
    if (node.type === "CallExpression") return call(node as jsep.CallExpression);
    if (node.type === "BinaryExpression") return binary(node as jsep.BinaryExpression);
    if (node.type === "UnaryExpression") return signed(String(node.operator), termOf(node.argument as jsep.Expression));
    return refuse("is not one expression: write * for a product, and a point for the decimal mark");
  }

  let tree: jsep.Expression;
  try {
    tree = parse(text);
  } catch (error) {
    const { index, description } = error as { index: number; description: string };
    const slip = /^Variable names/.test(description) ? "write * after the number" : description.toLowerCase();
    return refuse(`cannot be read ${near(index)}: ${slip}`);
  }
  return termOf(tree);
}

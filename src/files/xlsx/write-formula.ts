// From a formula as it is typed, to the formula as a file spells it.
import {
  isFunction,
  isLiteral,
  isOperator,
  isReference,
  parse,
  parseA1Ref,
  type Token,
  tokenize,
  tokenTypes,
} from "@borgar/fx";
import { count } from "../../numerics/errors";
import { fileFunctionName } from "./function-names";

const MAX_FORMULA_LENGTH = 8192;
const MAX_QUOTED_LENGTH = 255;

/** Excel would call a file with this formula damaged. The message says what the formula has. */
export class Unwritable extends Error {}

const SLIP = "a slip in the syntax";
const BLANKS: string[] = [tokenTypes.WHITESPACE, tokenTypes.NEWLINE];

function checkToken(token: Token, hasSheet: (name: string) => boolean): void {
  const { type, value } = token;
  if (type === tokenTypes.STRING && value.replaceAll('""', '"').length - 2 > MAX_QUOTED_LENGTH) {
    throw new Unwritable(`a text of over ${MAX_QUOTED_LENGTH} characters`);
  }
  if (type === tokenTypes.REF_STRUCT) throw new Unwritable(SLIP);
  const sheets = isReference(token) && value.includes("!") ? (parseA1Ref(value)?.context ?? []) : [];
  if (!sheets.every(hasSheet)) throw new Unwritable("a sheet that is gone");
}

/** Adds the prefixes of functions and of the variables of LET and LAMBDA, and writes # and @ as calls. */
function spell(tokens: Token[]): string {
  let at = 0;
  const take = (text: string): boolean => tokens[at]?.value === text && Boolean(++at);
  const pastBlanks = (from: number): number => (BLANKS.includes(tokens[from]?.type) ? pastBlanks(from + 1) : from);

  function expression(variables: string[]): string {
    let text = "";
    while (at < tokens.length && ![",", ")"].includes(tokens[at].value)) text += operand(variables);
    return text;
  }

  /** What follows an opening bracket, up to the closing one. */
  function list(callee: string, outer: string[]): string {
    const [parts, variables] = [[] as string[], [...outer]];
    let declared: string[] = [];
    do {
      const [first, second] = [tokens[pastBlanks(at)], tokens[pastBlanks(pastBlanks(at) + 1)]];
      const mayDeclare = callee === "LAMBDA" || (callee === "LET" && parts.length % 2 === 0);
      if (mayDeclare && second?.value === ",") {
        if (first.type !== tokenTypes.REF_NAMED) throw new Unwritable(`a variable named ${first.value}`);
        declared.push(first.value.toLowerCase());
        parts.push(expression(declared));
      } else {
        // A variable of LET is not yet known in its own value.
        parts.push(expression(callee === "LET" ? variables : [...variables, ...declared]));
        variables.push(...declared);
        declared = [];
      }
    } while (take(","));
    if (!take(")")) throw new Unwritable(SLIP);
    return `(${parts.join(",")})`;
  }

  function operand(variables: string[]): string {
    if (at === tokens.length) throw new Unwritable(SLIP);
    if (take("@")) return `_xlfn.SINGLE(${operand(variables)})`;
    const token = tokens[at++];
    const { value } = token;
    let text = variables.includes(value.toLowerCase()) ? `_xlpm.${value}` : value;
    if (value === "(") text = list("", variables);
    else if (isFunction(token) && take("(")) {
      text = (text === value ? fileFunctionName(value) : text) + list(value.toUpperCase(), variables);
    } else if (value === "{") {
      while (at < tokens.length && tokens[at - 1].value !== "}") text += tokens[at++].value;
    }
    return take("#") ? `_xlfn.ANCHORARRAY(${text})` : text;
  }

  const text = expression([]);
  if (at < tokens.length) throw new Unwritable(SLIP);
  return text;
}

function isWellFormed(tokens: Token[]): boolean {
  const solid = tokens.filter(({ type }) => !BLANKS.includes(type));
  const isOperand = (token?: Token): boolean => token !== undefined && !isOperator(token);
  // The parser would take F(2 GeV) for two arguments.
  if (solid.some((token, at) => isLiteral(token) && (isOperand(solid[at - 1]) || isOperand(solid[at + 1]))))
    return false;
  try {
    return Boolean(parse(tokens, { looseRefCalls: true }));
  } catch {
    return false;
  }
}

/** The formula without its "=". Throws Unwritable. */
export function toFileFormula(typed: string, hasSheet: (name: string) => boolean): string {
  const tooLong = (): Error => new Unwritable(`over ${count(MAX_FORMULA_LENGTH)} characters`);
  if (typed.length > MAX_FORMULA_LENGTH) throw tooLong();
  // Of Sheet1!#REF!, the error alone is kept.
  const tokens = tokenize(typed.slice(1)).filter(({ value }, at, all) => value !== "!" && all[at + 1]?.value !== "!");
  tokens.forEach((token) => checkToken(token, hasSheet));
  const spelled = spell(tokens);
  if (spelled.length > MAX_FORMULA_LENGTH) throw tooLong();
  if (!isWellFormed(tokenize(spelled))) throw new Unwritable(SLIP);
  return spelled;
}

const OF_RANGES = new Set("SUM SUMSQ SUMPRODUCT PRODUCT AVERAGE MEDIAN MIN MAX COUNT COUNTA STDEV VAR".split(" "));
const OF_NUMBERS = new Set(
  "ABS SIGN SQRT EXP LN LOG LOG10 POWER PI SIN COS TAN ASIN ACOS ATAN ROUND INT MOD IF AND OR NOT".split(" "),
);

/** Whether every spreadsheet calculates the formula alike: it has old functions only, and no arithmetic on ranges. */
export function isPortable(formula: string): boolean {
  const tokens = tokenize(formula.slice(1)).filter(({ type }) => type !== tokenTypes.WHITESPACE);
  const calls: string[] = [];
  return tokens.every(({ type, value }, at) => {
    const [before, after] = [tokens[at - 1]?.value ?? "", tokens[at + 1]?.value];
    if (value === "(") calls.push(before.toUpperCase());
    if (value === ")") calls.pop();
    if (type === tokenTypes.FUNCTION) return OF_RANGES.has(value.toUpperCase()) || OF_NUMBERS.has(value.toUpperCase());
    if (type === tokenTypes.OPERATOR) return !"#@{}:;!".includes(value);
    if (type !== tokenTypes.REF_RANGE && type !== tokenTypes.REF_BEAM) return type === tokenTypes.NUMBER;
    const isArgument = "(,".includes(before) && (after === "," || after === ")");
    return !value.includes(":") || (isArgument && OF_RANGES.has(calls.at(-1) ?? ""));
  });
}

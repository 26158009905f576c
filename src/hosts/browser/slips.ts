// What is amiss in the text of a formula that gives an error. Excel checks most of this as the formula is entered.
import { isRange, parseA1Ref, type Token, tokenize, tokenTypes } from "@borgar/fx";
import { closest, distance } from "fastest-levenshtein";
import { quote } from "../../tables/cells";
import type { Position } from "../../workbook";
import { address, cellArea } from "../../workbook/address";

/** What a formula may refer to. */
export interface Scope {
  /** The functions to suggest, in capitals, ours with their namespace. */
  ownFunctions: string[];
  isFunction(name: string): boolean;
  isName(name: string): boolean;
  isSheet(name: string): boolean;
}

interface Argument {
  call: string;
  /** Of a call or an array within it, only the opening. */
  tokens: Token[];
}

const QUOTED = /^['`´‘’‚“”„«»″]+([^'`´‘’‚“”„«»″"]*?)\s*(?:['`´‘’‚“”„«»″"]|\)*$)/;
/** How many letters of a name may be mistyped. */
const NEAR = 2;

const textOf = (tokens: Token[]): string => tokens.map(({ value }) => value).join("");
const isOperator = ({ type, value }: Token, operators: string): boolean =>
  type === tokenTypes.OPERATOR && operators.includes(value);
const isSpace = ({ value }: Token): boolean => value.trim() === "";
const isWord = ({ type }: Token): boolean => type === tokenTypes.REF_NAMED || type === tokenTypes.UNKNOWN;
const lastPart = (name: string): string => name.toUpperCase().replace(/^.*[._]/, "");

/** The arguments of all calls, and the whole formula as one of no call. Undefined if a bracket closes nothing. */
function argumentsOf(tokens: Token[]): Argument[] | undefined {
  const open: Argument[] = [{ call: "", tokens: [] }];
  const all = [...open];
  const begin = (call: string): void => void all.push(open[open.push({ call, tokens: [] }) - 1]);
  for (const [at, token] of tokens.entries()) {
    if (isOperator(token, ")}")) {
      if (open.length === 1) return undefined;
      open.pop();
    } else if (isOperator(token, ",") && open.length > 1) begin(open.pop()!.call);
    else if (token.type !== tokenTypes.FX_PREFIX) open.at(-1)!.tokens.push(token);
    if (isOperator(token, "{")) begin("{");
    if (isOperator(token, "(")) begin(tokens[at - 1]?.type === tokenTypes.FUNCTION ? tokens[at - 1].value : "");
  }
  return all;
}

function wrongQuotes(tokens: Token[]): string | undefined {
  const at = tokens.findIndex((token) => isWord(token) && QUOTED.test(token.value));
  const text = at >= 0 && QUOTED.exec(textOf(tokens.slice(at)))?.[1].trim();
  if (text) return `Put text in straight double quotes: write ${quote(text)}.`;
  const mixed = tokens.find(({ unterminated, value }) => unterminated && /[”“’']/.test(value));
  if (mixed) return 'Text starts with a straight double quote and ends with another kind: end it with ".';
  return tokens.some(({ unterminated }) => unterminated) ? 'A quote is not closed: end the text with ".' : undefined;
}

function unknownFunction(name: string, { ownFunctions }: Scope): string {
  const wanted = lastPart(name);
  const names = ownFunctions.map(lastPart);
  const nearest =
    names.find((own) => own === wanted) ??
    names.find((own) => own.startsWith(wanted)) ??
    closest(wanted.slice(0, 40), names);
  const isMeant = distance(nearest, wanted) <= Math.min(NEAR, wanted.length / 3) || /^TPART/i.test(name);
  const meant = ownFunctions.find((own) => lastPart(own) === nearest);
  return `There is no function ${name}${isMeant ? `: did you mean ${meant}?` : " in this sheet."}`;
}

function missingCells(token: Token, scope: Scope): string | undefined {
  if (token.type === tokenTypes.ERROR && token.value.toUpperCase() === "#REF!") {
    return "The cells or the sheet at #REF! were deleted: undo that, or put another range in its place.";
  }
  const sheet = isRange(token) ? parseA1Ref(token.value)?.context?.at(-1) : undefined;
  return sheet === undefined || scope.isSheet(sheet)
    ? undefined
    : `There is no sheet named ${quote(sheet)}: it was deleted, or its name is mistyped.`;
}

function slipInArgument(
  { call, tokens }: Argument,
  scope: Scope,
  isKnown: (name: string) => boolean,
): string | undefined {
  const solid = tokens.filter((token) => !isSpace(token));
  const stray = solid.find((token) => isWord(token) && !isKnown(token.value));
  // Options have semicolons of their own.
  const isOptions = stray === solid[0] && solid.some((token) => isOperator(token, "="));
  if (call !== "{" && !isOptions && solid.some((token) => isOperator(token, ";"))) {
    return "Use commas between arguments, not semicolons, and a point in a decimal number.";
  }
  if (stray) {
    const own = scope.ownFunctions.find((name) => name === stray.value.toUpperCase());
    if (own) return `A function needs its brackets: write ${own}(…).`;
    const isText = call && solid.every((token) => !isRange(token) && !/^["({]/.test(token.value));
    if (isText && solid.length > 1) return `Put text in straight double quotes: write ${quote(textOf(tokens))}.`;
    return `${stray.value} is not a defined name. If it is text, put it in straight double quotes: ${quote(stray.value)}.`;
  }
  const isValue = (token: Token): boolean => token.type !== tokenTypes.OPERATOR;
  const after = solid.findIndex((token, at) => at > 0 && isValue(token) && isValue(solid[at - 1]));
  return call && after > 0
    ? `A comma is missing between ${solid[after - 1].value} and ${solid[after].value}.`
    : undefined;
}

/** One sentence on how to mend the formula, if its text shows the cause of its error. */
export function findSlip(formula: string, scope: Scope): string | undefined {
  const tokens = tokenize(formula);
  const quotes = wrongQuotes(tokens);
  if (quotes) return quotes;
  const all = argumentsOf(tokens);
  if (!all) return "A bracket is closed that was never opened: remove it.";

  const declared = all
    .filter(({ call }) => /^(LET|LAMBDA)$/i.test(call))
    .map(({ tokens }) => textOf(tokens).trim().toUpperCase());
  const isKnown = (name: string): boolean => declared.includes(name.toUpperCase()) || scope.isName(name);
  const unknown = tokens.find(
    ({ type, value }) => type === tokenTypes.FUNCTION && !scope.isFunction(value.toUpperCase()) && !isKnown(value),
  );
  if (unknown) return unknownFunction(unknown.value, scope);
  return (
    tokens.map((token) => missingCells(token, scope)).find(Boolean) ??
    all.map((argument) => slipInArgument(argument, scope, isKnown)).find(Boolean)
  );
}

/** For a circular formula: which of its ranges holds its own cell, if one does. */
export function findOwnCell(formula: string, at: Position): string | undefined {
  const holdsCell = (token: Token): boolean => {
    const reference = isRange(token) ? parseA1Ref(token.value) : undefined;
    if (!reference || !("range" in reference)) return false;
    const { top, left, bottom, right } = reference.range;
    const isWithin = (line: number, from?: number | null, to?: number | null): boolean =>
      line >= (from ?? 0) && line <= (to ?? Infinity);
    const isHere = (reference.context?.at(-1) ?? at.sheet).toLowerCase() === at.sheet.toLowerCase();
    return isHere && isWithin(at.row, top, bottom) && isWithin(at.column, left, right);
  };
  const range = tokenize(formula).find(holdsCell)?.value;
  return (
    range &&
    `${range} includes this formula's own cell, ${address(cellArea(at))}: change the range, or move the formula.`
  );
}

import { closest } from "fastest-levenshtein";
import { InputError } from "../../numerics/errors";
import { checkOneCoupling, inDomain, type Layer } from "../../numerics/settings";
import { type Argument, asRange } from "../cells";
import { type Cell, isBlank, quote, transpose } from "../../tables/cells";
import { cellNumber } from "../../tables/numbers";
import { parseScale } from "../../tables/scales";
import { describeChoices, unquoted, wordIn } from "../arguments";
import { OPTION_SYNTAX, type OptionSyntax, type OptionName } from "./definitions";

/** The options that one text or range names. */
export type OptionLayer = Layer;

type Entry = [OptionSyntax, Cell];

const MAX_TEXT_LENGTH = 4000;
/** What stands before the options in a cell of an imported sheet, or in a line of the command's output. */
const LABEL = /^\s*(?:#\s*)?options\s*(?::|$)/i;
const NAMES = OPTION_SYNTAX.map(({ name }) => name);
const STANDALONE = new Map(
  OPTION_SYNTAX.filter(({ name }) => ["preset", "order", "type", "method"].includes(name)).flatMap((definition) =>
    (definition.words ?? []).map((word): [string, OptionSyntax] => [word.toLowerCase(), definition]),
  ),
);

function findDefinition(name: Cell): OptionSyntax | undefined {
  const wanted = wordIn(name);
  return OPTION_SYNTAX.find((definition) => definition.name === wanted);
}

function unknownOption(name: Cell, candidates: readonly string[]): InputError {
  const nearest = closest(wordIn(name).slice(0, 40), candidates);
  return new InputError(`In options, ${quote(name)} is unknown: did you mean "${nearest}"?`);
}

function namedEntry(name: Cell, value: Cell): Entry {
  const definition = findDefinition(name);
  if (!definition) throw unknownOption(name, NAMES);
  return [definition, value];
}

function standaloneEntry(word: string): Entry {
  const definition = STANDALONE.get(wordIn(word));
  if (definition) return [definition, word];
  if (findDefinition(word)) throw new InputError(`In options, "${word}" has no value: write "${word}=…" to give one.`);
  throw unknownOption(word, [...STANDALONE.keys(), ...NAMES]);
}

function textEntries(text: string): Entry[] {
  if (text.length > MAX_TEXT_LENGTH) throw new InputError(`The options are over ${MAX_TEXT_LENGTH} characters long.`);
  // A comma before a digit is a decimal comma. A space separates only where a name and = follow it.
  const pieces = unquoted(text)
    .replace(LABEL, "")
    .replace(/[^\S\n]*=[^\S\n]*/g, "=")
    .split(/[;\n]|,(?!\d)|\s(?=[^\s=]+=)/);
  return pieces.flatMap((piece): Entry[] => {
    const equals = piece.indexOf("=");
    if (equals >= 0) return [namedEntry(piece.slice(0, equals), piece.slice(equals + 1))];
    return piece.split(/\s+/).filter(Boolean).map(standaloneEntry);
  });
}

function rangeEntries(range: Cell[][]): Entry[] {
  const isName = (cell: Cell): boolean => findDefinition(cell) !== undefined;
  const across = range.length === 2 && range[0].length > 1 && isName(range[0][0]) && isName(range[0][1]);
  const isEmpty = (cell: Cell | undefined): boolean => cell === 0 || isBlank(cell);
  return (across ? transpose(range) : range).flatMap((row, index): Entry[] => {
    if (row.every(isEmpty)) return [];
    if (row.length > 2) throw new InputError("The options range has over two columns: give names, then values.");
    const [name, value = null] = row;
    // Without its quotes, name=value is a comparison.
    if (typeof name === "boolean") {
      throw new InputError(`In options, found ${quote(name)}: put them in straight double quotes, as in "order=LO".`);
    }
    if (isEmpty(name)) throw new InputError(`In options, row ${index + 1} has a value but no name.`);
    if (index === 0 && /^(options?|name)$/.test(wordIn(name)) && /^values?$/.test(wordIn(value))) return [];
    if (!isEmpty(value) && String(name).replace(LABEL, "").trim() === "") return textEntries(String(value));
    return !isName(name) && isEmpty(value) ? textEntries(String(name)) : [namedEntry(name, value)];
  });
}

/** One option's value, or an InputError that says what it takes. */
export function parseOptionValue(name: OptionName, cell: Cell): string | number {
  const definition = findDefinition(name)!;
  const { words, aliases = {}, unit } = definition;
  const text = wordIn(cell);
  const value =
    words?.find((word) => word.toLowerCase() === text) ??
    (Object.hasOwn(aliases, text) ? aliases[text] : unit ? parseScale(cell) : cellNumber(cell));
  if (value !== undefined && inDomain(value, definition)) return value;
  const given = isBlank(cell) ? "has no value" : `is ${quote(cell)}`;
  throw new InputError(`The option ${name} ${given}: give ${describeChoices(definition)}.`);
}

/** Reads text such as "order=LO; nf=4", or a range of names and values. */
export function parseOptions(argument: Argument): OptionLayer {
  const layer: Partial<Record<OptionName, string | number>> = {};
  for (const [{ name }, cell] of rangeEntries(asRange(argument))) {
    const value = parseOptionValue(name, cell);
    if (name in layer && layer[name] !== value) {
      throw new InputError(`In options, ${name} is given as both ${quote(layer[name])} and ${quote(value)}: keep one.`);
    }
    layer[name] = value;
  }
  checkOneCoupling(layer as OptionLayer);
  return layer as OptionLayer;
}

// Each point's target, and the convention in which its asymmetry is published.
import { parseTarget } from "../../formulas/dihadron";
import { InputError } from "../../numerics/errors";
import { TARGETS } from "../../numerics/qcd/dihadron";
import { describeDomain } from "../../numerics/settings";
import { quote } from "../../tables/cells";
import type { Points, Table } from "../../tables/description";
import { quantityAt } from "../../tables/values";
import { isSameWord, wordIn } from "../measurement/points";
import { type CallSettings, entriesOf } from "../settings";

export const MEANINGS = { target: TARGETS, convention: ["COMPASS", "HERMES"] } as const;
export type Asked = keyof typeof MEANINGS;

/** What a word says by itself. */
export function statedBy(asked: Asked, word: string): string | undefined {
  if (asked === "target") return parseTarget(word);
  const named = MEANINGS.convention.filter((name) => word.toUpperCase().includes(name));
  return named.length === 1 ? named[0] : undefined;
}

/** The word in each of these rows, or "" where the table has none. */
export function wordsFor(
  asked: Asked,
  { table, content }: { table: Table; content: Points },
  rows: number[],
): string[] {
  const quantity = content[asked];
  return rows.map((row) => wordIn(quantity && quantityAt(table, quantity, row)));
}

/** The setting is one meaning for every word that does not speak for itself, or a list such as `NH3=p; LiD=d`. */
export function meaningsOf(asked: Asked, words: string[], settings: CallSettings): string[] {
  const choices = describeDomain({ words: MEANINGS[asked] });
  const answers = entriesOf(settings.text(asked) ?? "").map(([name, value]) => {
    const meaning = statedBy(asked, value ?? name);
    if (!meaning) throw settings.refusal(asked, value ?? name, `give ${choices}`);
    return { word: value === undefined ? undefined : name, meaning };
  });
  const forAll = answers.find(({ word }) => word === undefined)?.meaning;
  const stated = words.map((word) => statedBy(asked, word));
  if (forAll && !stated.includes(undefined) && stated.some((meaning) => meaning !== forAll)) {
    throw new InputError(
      `The points state their own ${asked}, ${[...new Set(words)].join(" and ")}: leave ${settings.spell(asked)} out, ` +
        `or choose some with ${settings.spell("rows")}.`,
    );
  }
  return words.map((word, index) => {
    const answer = answers.find((each) => each.word !== undefined && isSameWord(each.word, word));
    const meaning = stated[index] ?? answer?.meaning ?? forAll;
    if (meaning) return meaning;
    const of = word ? quote(word) : "the points";
    throw new InputError(`The ${asked} of ${of} is not known: give ${settings.spell(asked)} ${choices}.`);
  });
}

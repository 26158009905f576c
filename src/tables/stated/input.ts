import type { Column, Parser } from "../parser";

/** In a title, h1 or f(x) with no x before or after it. */
const NAMES_F = /(?:^|[^a-z])(?:h_?\{?[1₁](?!\d)|f\(x)/i;
const FILE_NAME = /[\w-]{1,80}\.[a-z]{1,4}\b/gi;
const NAMES_XF = /(?:^|[^a-z])x(?:[\s*·×.(]|\\(?:cdot|times|,)|times)*(?:h_?\{?[1₁]|f\(x)|h_?1\S*\s?[*·×]\s?x\b/gi;

/** Whether the values are x·f or f: by the user, the table's labels, or their headers. Asks where those or a title say f. */
export function readInput(parser: Parser, values: Column[]): "xf" | "f" | undefined {
  const { corrections, table } = parser;
  const inOptions = (text = ""): string | undefined => /\binput\s*=\s*(x?f)\b/i.exec(text)?.[1];
  const stated =
    corrections.labels?.input ||
    inOptions(corrections.labels?.options) ||
    table.labels.input?.text ||
    inOptions(table.labels.options?.text);
  if (stated) return /^x/i.test(stated) ? "xf" : "f";
  const isInTitle = parser.titles.remarks.some((title) =>
    NAMES_F.test(title.replace(FILE_NAME, "").replace(NAMES_XF, "")),
  );
  const unclear = values.filter(({ heading: { form, stem, isQuantity, edge } }) =>
    form ? form === "f" : isInTitle && !edge && !(isQuantity && stem.startsWith("a")),
  );
  if (unclear.length === 0) return values.some(({ heading }) => heading.form) ? "xf" : undefined;
  parser.doubt({
    question: `does ${parser.list(unclear[0])} hold f(x) itself, or x·f(x)?`,
    answers: [
      { label: "x·f(x)", corrections: { labels: { input: "xf" } } },
      { label: "f(x)", corrections: { labels: { input: "f" } } },
    ],
    flag: "--options input=f or --options input=xf",
    assumed: "It is taken as x·f(x).",
  });
  return undefined;
}

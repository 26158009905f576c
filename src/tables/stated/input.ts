import type { Column, Parser } from "../parser";

/** In a title, h1 or f(x) with no x before or after it. */
const NAMES_F = /(?:^|[^a-z])(?:h_?\{?[1₁](?!\d)|f\(x)/i;
const FILE_NAME = /[\w-]{1,80}\.[a-z]{1,4}\b/gi;
const NAMES_XF = /(?:^|[^a-z])x(?:[\s*·×.(]|\\(?:cdot|times|,)|times)*(?:h_?\{?[1₁]|f\(x)|h_?1\S*\s?[*·×]\s?x\b/gi;

/** Whether the values are x·f or f: by the user, the table's labels, or their headers. Asks where those or a title say f. */
export function readInput(parser: Parser, values: Column[]): "xf" | "f" | undefined {
  const [given, own] = [parser.corrections.labels, parser.table.labels];
  const inOptions = (text = ""): string | undefined => /\binput\s*=\s*(x?f)\b/i.exec(text)?.[1];
  const stated = given?.input || inOptions(given?.options) || own.input?.text || inOptions(own.options?.text);
  if (stated) return "xX".includes(stated[0]) ? "xf" : "f";
  const isInTitle = parser.titles.remarks.some((text) =>
    NAMES_F.test(text.replace(FILE_NAME, "").replace(NAMES_XF, "")),
  );
  const unclear = values.find(({ form, stem, isQuantity, edge }) =>
    form ? form === "f" : isInTitle && !edge && !(isQuantity && stem.startsWith("a")),
  );
  if (!unclear) return values.some(({ form }) => form) ? "xf" : undefined;
  parser.doubt({
    question: `does ${unclear.label} hold f(x) itself, or x·f(x)?`,
    answers: ["xf", "f"].map((input) => ({
      label: `${input.replace("x", "x·")}(x)`,
      corrections: { labels: { input } },
    })),
    flag: "--options input=f or --options input=xf",
    assumed: "It is taken as x·f(x).",
  });
  return undefined;
}

import type { Column, Reading } from "./reading";

/** Whether the values are x·f or f: by the user, the table's labels, or their headers. Asks where a header says f. */
export function readInput(reading: Reading, values: Column[]): "xf" | "f" | undefined {
  const { corrections, table } = reading;
  const inOptions = (text = ""): string | undefined => /\binput\s*=\s*(x?f)\b/i.exec(text)?.[1];
  const stated =
    corrections.labels?.input ||
    inOptions(corrections.labels?.options) ||
    table.labels.input?.text ||
    inOptions(table.labels.options?.text);
  if (stated) return /^x/i.test(stated) ? "xf" : "f";
  const unclear = values.filter(({ heading }) => heading.form === "f");
  if (unclear.length === 0) return values.some(({ heading }) => heading.form) ? "xf" : undefined;
  reading.doubt({
    question: `does ${reading.list(unclear[0])} hold f(x) itself, or x·f(x)?`,
    answers: [
      { label: "x·f(x)", corrections: { labels: { input: "xf" } } },
      { label: "f(x)", corrections: { labels: { input: "f" } } },
    ],
    flag: "--options input=f or --options input=xf",
    assumed: "It is taken as x·f(x).",
  });
  return undefined;
}

import type { Command } from "commander";
import { type Charge, type Charges, chargesOf, type XRange } from "../analysis/charges";
import type { Source } from "../analysis/curve";
import { formatOptions } from "../formulas/options/format";
import { InputError } from "../numerics/errors";
import { quote } from "../tables/cells";
import { parseNumber } from "../tables/numbers";
import { addCurveFlags, type CurveFlags, once, scaleFlag } from "./flags";
import { openCurve } from "./open";
import { commentLines, describeScale, recordOf, VERSION_LINE, warn, writeOutput } from "./output";
import { textsOf } from "../tables/notes";

const EXAMPLES = `
Scales are Q in GeV, not Q². Text with a unit works too: --to "4 GeV^2".

Examples:
  tparton charge Set.tar.gz --to 2
  tparton charge input.dat --from 2 --to 10 --range 0.01,0.3 --json`;

const FIELDS = ["central", "sigma", "lower", "upper"] as const;

interface ChargeFlags extends CurveFlags {
  to?: string;
  range?: string;
  json?: boolean;
}

function readRange(text: string | undefined): XRange | undefined {
  if (text === undefined) return undefined;
  const [from = NaN, to = NaN, ...rest] = text.split(",").map((end) => parseNumber(end) ?? NaN);
  if (rest.length === 0 && from >= 0 && from < to && to <= 1) return [from, to];
  throw new InputError(`--range is ${quote(text)}: give two rising x from 0 to 1, such as 0.01,0.3.`);
}

function originOf({ curve, q0, options }: Source): string[] {
  if (curve.notEvolved !== undefined) return ["note: The values are the file's own, and are not evolved."];
  return [`from: Q0 = ${describeScale(q0)}`, `options: ${formatOptions(options, "all")}`];
}

function asTable({ q, charges }: Charges, range: XRange | undefined, record: string[]): string {
  const heading = [
    VERSION_LINE,
    ...new Set(charges.flatMap(({ sources }) => sources.flatMap(originOf))),
    `to: Q = ${describeScale(q)}`,
    `range: x from ${(range ?? [0, 1]).join(" to ")}`,
    ...record,
    ...(charges.some(({ sigma }) => sigma !== undefined)
      ? ["note: sigma is one standard deviation of the members, and lower to upper is their 68% interval."]
      : []),
    "note: extrapolated is the share of central that lies outside the table's x.",
    ["name", ...FIELDS, "extrapolated"].join(" "),
  ];
  // A name is one field, and "nan" is what readers of such tables take for a missing number.
  const row = (charge: Charge): string =>
    [
      charge.name.replace(" − ", "-").replace(/\s+/g, "_"),
      ...FIELDS.map((field) => charge[field] ?? "nan"),
      charge.extrapolated,
    ].join(" ");
  return [...commentLines(heading), ...charges.map(row), ""].join("\n");
}

function asJson({ charges }: Charges): string {
  const entry = (charge: Charge): object => ({
    name: charge.name,
    ...Object.fromEntries(FIELDS.map((field) => [field, charge[field] ?? null])),
  });
  return `${JSON.stringify({ charges: charges.map(entry) }, null, 2)}\n`;
}

export function addCharge(program: Command): void {
  const command = program
    .command("charge")
    .description("give the tensor charges of a table or a set, with their uncertainties")
    .argument("<FILE>", "a table or an LHAPDF6 set (member, folder or .tar.gz), or - for standard input")
    .allowExcessArguments(false)
    .option("--to <Q>", "the scale of the charges, in GeV (default: that of the input)", once)
    .option("--range <X1,X2>", "integrate from X1 to X2 (default: all x)", once)
    .option("--json", "print JSON in place of a table");
  addCurveFlags(command)
    .addHelpText("after", EXAMPLES)
    .action(async (file: string, flags: ChargeFlags) => {
      const [q, range] = [scaleFlag(flags.to, "--to"), readRange(flags.range)];
      const { description, notes, warnings } = await openCurve(file, flags, {
        at: q ?? scaleFlag(flags.from, "--from"),
      });
      const result = chargesOf(description, { q, range });
      const record = recordOf({ notes: [...notes, ...result.notes], warnings });
      await writeOutput(undefined, flags.json ? asJson(result) : asTable(result, range, record));
      // JSON has no place for what was assumed.
      warn(flags.json ? [...warnings, ...textsOf(description.notes), ...result.notes] : warnings);
    });
}

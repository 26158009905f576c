import type { Command } from "commander";
import { type ChargeResult, charges, type ChargesResult, notesWithLegend } from "../analysis";
import type { XRange } from "../analysis/charges";
import { addCurveFlags, once, scaleFlag } from "./flags";
import { readCurve } from "./open";
import { commentLines, describeScale, VERSION_LINE } from "./output";
import { originLines, printJson, printTable } from "./record";

const EXAMPLES = `
Scales are Q in GeV, not Q². Text with a unit works too: --to "4 GeV^2".

Examples:
  tparton charge JAMDiFF --to 2
  tparton charge Set.tar.gz --to 2
  tparton charge input.dat --from 2 --to 10 --range 0.01,0.3 --json`;

function fieldsOf({ value, sigma, lower, upper }: ChargeResult): Record<string, number | null> {
  return { central: value, sigma: sigma ?? null, lower: lower ?? null, upper: upper ?? null };
}

function asTable(result: ChargesResult, range: XRange | undefined, record: string[]): string {
  const heading = [
    VERSION_LINE,
    ...originLines(result.origins, "all"),
    `to: Q = ${describeScale(result.q)}`,
    `range: x from ${(range ?? [0, 1]).join(" to ")}`,
    ...record,
    "note: extrapolated is the share of central that lies outside the table's x.",
    "name central sigma lower upper extrapolated",
  ];
  // A name is one field, and "nan" is what readers of such tables take for a missing number.
  const row = (charge: ChargeResult): string =>
    [
      charge.name.replace(" − ", "-").replace(/\s+/g, "_"),
      ...Object.values(fieldsOf(charge)).map((value) => value ?? "nan"),
      charge.extrapolated,
    ].join(" ");
  return [...commentLines(heading), ...result.charges.map(row), ""].join("\n");
}

export function addCharge(program: Command): void {
  const command = program
    .command("charge")
    .description("give the tensor charges of a table or a set, with their uncertainties")
    .argument("<FILE>", "a table, a shape, an LHAPDF6 set, a published name, or - for standard input")
    .allowExcessArguments(false)
    .option("--to <Q>", "the scale of the charges, in GeV (default: that of the input)", once)
    .option("--range <X1,X2>", "integrate from X1 to X2 (default: all x)", once)
    .option("--level <L>", "the confidence level of lower and upper (default: 0.68)", once)
    .option("--json", "print JSON in place of a table");
  addCurveFlags(command)
    .addHelpText("after", EXAMPLES)
    .action(async (file: string, flags: { to?: string; from?: string; json?: boolean }) => {
      const q = scaleFlag(flags.to, "--to");
      const { curve, settings } = await readCurve(file, command, q ?? scaleFlag(flags.from, "--from"));
      const result = charges(curve, q, settings);
      if (!flags.json) return printTable(notesWithLegend(result), (record) => asTable(result, settings.range, record));
      return printJson(result.notes, {
        charges: result.charges.map((each) => ({ name: each.name, ...fieldsOf(each) })),
      });
    });
}

// What a header says only beside the others: `up` is a quark or an edge, and the p of `err_p` a side if `err_m` follows.
import { type Heading, readHeading } from "./heading";

const QUARK = /(^x|^|[^a-z])(up|down|dn)(?![a-z])/i;
/** The endings of an upper and a lower side that are too short to tell alone. */
const SIDES = ["p m", "h l", "u l", "r l", "u d", "ub lb", "ucl lcl", "sup inf"].map((pair) => pair.split(" "));
const SIGNED = /^(.*?)[\s_][([]?([+-])[)\]]?(?:\s?[([]?%[)\]]?)?$/;

const mayBeValue = ({ subject, isError, edge, isMadeUp }: Heading): boolean =>
  (!subject || subject === "y" || subject === "prediction") && !isError && !edge && !isMadeUp;

/** Up and down are quarks, unless the table has a value whose edges or errors they could be. */
function withQuarks(names: string[]): string[] {
  const quarks = names.map((name) => QUARK.exec(name)?.[2][0].toLowerCase());
  if (!quarks.includes("u") || !quarks.includes("d")) return names;
  const first = quarks.findIndex(Boolean);
  const { stem, subject, flavour, isError } = readHeading(names[first]);
  const hasValue = names.map(readHeading).some((other, at) => {
    const isCentral = stem === "" && !other.flavour && (other.isQuantity || other.traits.size > 0);
    return !quarks[at] && mayBeValue(other) && (at < first || subject || other.stem === stem || isCentral);
  });
  return flavour || isError || hasValue ? names : names.map((name, at) => name.replace(QUARK, `$1${quarks[at]}`));
}

/** What two names that end as an upper and a lower side are the sides of. */
function sidesOf(upper: string, lower: string, names: string[]): string | undefined {
  for (const [above, below] of SIDES) {
    const common = upper.slice(0, -above.length);
    if (`${upper} ${lower}`.toLowerCase() !== `${common}${above} ${common}${below}`.toLowerCase()) continue;
    const base = common.replace(/[\s_]+$/, "");
    const isError = readHeading(base).isError || ("dδΔe".includes(base[0]) && names.includes(base.slice(1)));
    // The errors of u and d are named so too, and A_p and A_m are asymmetries of their own.
    const areFlavours = below === "d" && names.map(readHeading).some(({ flavour, isError }) => flavour && !isError);
    const areEdges = !"md".includes(below) && (base ? names.includes(base) : above.length > 1);
    if (isError ? !areFlavours : areEdges) return base;
  }
  return undefined;
}

/** A name as it would be written to be understood alone. */
function spelledOut(name: string, at: number, names: string[]): string {
  for (const other of [names[at + 1], names[at - 1]].filter(Boolean)) {
    const [upper, lower] = [sidesOf(name, other, names), sidesOf(other, name, names)];
    if (upper !== undefined || lower !== undefined) return upper === undefined ? `${lower} lower` : `${upper} upper`;
  }
  // Each curve has its own x in `xA yA xB yB` and `u_x u_y d_x d_y`.
  const asY = name.replace(/[\s_.]x$/i.test(name) ? /x$/i : /^x/i, "y");
  const isX = asY !== name && asY.toLowerCase() === names[at + 1]?.toLowerCase() && readHeading(name).traits.size === 0;
  return isX ? "x" : name;
}

export function readHeadings(written: string[]): Heading[] {
  const names = withQuarks(written);
  const signed = names.map((name) => SIGNED.exec(` ${name}`));
  const headings = names.map((name, at) => readHeading(spelledOut(name, at, names)));
  const subjects = new Set(headings.filter((_, at) => !signed[at]).map(({ subject }) => subject));
  const firstValue = [...headings.map((heading, at) => mayBeValue(heading) && !signed[at]), true].indexOf(true);
  return headings.map((heading, at) => {
    // HEPData names the sides of an error after its cause, which may be any word: `beam +` and `beam -`.
    const [, cause, sign] = signed[at] ?? [];
    if (!sign || ![at - 1, at + 1].some((place) => signed[place]?.[1] === cause)) return heading;
    const subject = subjects.has(heading.subject) ? heading.subject : undefined;
    const isError = heading.isError || (!heading.flavour && (!heading.isQuantity || at > firstValue));
    return { ...heading, subject, isError, edge: 0, side: Number(`${sign}1`) };
  });
}

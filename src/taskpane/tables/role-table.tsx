import { Link, makeStyles, Select, tokens } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import type { ColumnReading } from "../../tables/description";
import { QUARK_PIDS, usualFlavours } from "../../tables/flavours";
import { type ErrorSize, formatRole, isError, type Role, type RoleKind } from "../../tables/roles";
import { type Choice, optionsOf } from "../ui/choice-field";
import { marginName } from "./geometry";
import type { SheetTable } from "./sheet-table";

const WORDS: Partial<Record<RoleKind, string>> = {
  Q: "Q in GeV",
  Q2: "Q² in GeV²",
  member: "member of a set",
  lower: "lower edge",
  upper: "upper edge",
  error: "error ±",
  "error -": "error −",
  level: "confidence level",
  bin: "edge of a bin",
  result: "our result",
  unused: "not used",
};

const MEASURED: RoleKind[] = ["value", "error", "error +", "error -", "lower", "upper", "covariance", "prediction"];
const OF_A_POINT: RoleKind[] = ["y", "z", "Mh", "target", "convention", "label", "charge", "coefficient"];
const FRAGMENTATION: RoleKind[] = ["H1u", "D1u", "D1s", "D1c"];

/** The roles that each kind of table offers. */
const ROLES = {
  curve: ["x", "Q", "Q2", "value", "replica", "member", "lower", "upper", "error", "error +", "error -", "result"],
  points: ["x", "Q", "Q2", ...MEASURED, ...OF_A_POINT, "level", "bin", ...FRAGMENTATION],
  grid: ["x", "z", "Mh", "Q", "Q2", "value", ...FRAGMENTATION],
} satisfies Record<string, RoleKind[]>;

export type TableKind = keyof typeof ROLES;

const SIZES: Record<ErrorSize, string> = { absolute: "absolute", relative: "relative", percent: "in %" };
const FLAVOURED: string[] = ["value", "replica", "member", "coefficient"];
const FLAVOURS = [...usualFlavours(QUARK_PIDS.slice(0, 4)), "uv+dv", "uv-dv"];
/** From this many on, neighbours of one role share a row. */
const MIN_RUN = 4;
const MAX_ROWS = 100;

const useStyles = makeStyles({
  box: { maxHeight: "168px", overflowY: "auto", flexShrink: 0 },
  table: { width: "100%", tableLayout: "fixed", borderSpacing: "2px 0", fontSize: tokens.fontSizeBase200 },
  name: {
    textAlign: "start",
    fontWeight: "inherit",
    overflow: "hidden",
    textOverflow: "ellipsis",
    whiteSpace: "nowrap",
  },
  margin: { color: tokens.colorNeutralForeground3, paddingInlineEnd: "6px" },
  field: { minWidth: 0, width: "100%" },
  select: { minWidth: 0, width: "100%", textOverflow: "ellipsis", paddingInlineStart: "2px" },
});

function rowsOf(columns: ColumnReading[], minRun: number): ColumnReading[][] {
  const key = ({ role, certainty }: ColumnReading): string => `${role && formatRole(role)} ${certainty}`;
  const runs: ColumnReading[][] = [];
  for (const reading of columns) {
    const last = runs.at(-1)?.at(-1);
    if (last && last.column + 1 === reading.column && key(last) === key(reading)) runs.at(-1)!.push(reading);
    else runs.push([reading]);
  }
  return runs.flatMap((run) => (run.length >= minRun ? [run] : run.map((reading) => [reading])));
}

function spanName(table: SheetTable<unknown>, first: number, last: number): string {
  return [...new Set([first, last].map((column) => marginName(table, column)))].join(":");
}

interface Pick {
  label: string;
  value: string;
  choices: (Choice | string)[];
  onChoose(value: string): void;
}

function Choose({ label, value, choices, onChoose }: Pick): ReactElement {
  const styles = useStyles();
  return (
    <Select
      size="small"
      appearance="underline"
      aria-label={label}
      className={styles.field}
      select={{ className: styles.select }}
      value={value}
      onChange={(_, data) => onChoose(data.value)}
    >
      {optionsOf(choices)}
    </Select>
  );
}

/** What else there is to say of a role: how an error counts, or which flavour a distribution is. */
function detailOf(role: Role, kind: TableKind, place: string, set: (role: Role) => void): Pick | undefined {
  if (isError(role)) {
    const ways = (kind === "points" ? [false, true] : [false]).flatMap((correlated) =>
      (Object.keys(SIZES) as ErrorSize[]).map((size) => ({ size, correlated })),
    );
    const text = ({ size = "absolute", correlated }: Partial<Role>): string =>
      SIZES[size] + (correlated ? ", correlated" : "");
    return {
      label: `Kind of error in ${place}`,
      value: text(role),
      choices: [...new Set([...ways, role].map(text))],
      onChoose: (value) => set({ kind: role.kind, ...ways.find((way) => text(way) === value) }),
    };
  }
  if (!(kind === "curve" ? FLAVOURED : ["coefficient"]).includes(role.kind)) return undefined;
  const flavours = new Set([...FLAVOURS, ...(role.flavour ? [role.flavour] : [])]);
  return {
    label: `Flavour of ${place}`,
    value: role.flavour ?? "",
    choices: [{ value: "", label: "any flavour" }, ...flavours],
    onChoose: (flavour) => set({ kind: role.kind, flavour: flavour || undefined }),
  };
}

export interface RoleTableProps {
  table: SheetTable<unknown>;
  kind: TableKind;
  onCorrect(roles: Record<number, Role>): void;
}

/** What each column is taken for. */
export function RoleTable({ table, kind, onCorrect }: RoleTableProps): ReactElement {
  const styles = useStyles();
  const [isApart, setApart] = useState(false);
  const canPart = table.columns.length <= MAX_ROWS;
  const all = rowsOf(table.columns, isApart && canPart ? Infinity : MIN_RUN);
  const rows = all.slice(0, MAX_ROWS);
  const word = table.table.across ? "row" : "column";

  const row = (run: ColumnReading[]): ReactElement => {
    const [{ column, role, certainty }] = run;
    const margin = spanName(table, column, run.at(-1)!.column);
    const name = table.table.names[column] && table.table.names[column] + (run.length > 1 ? " …" : "");
    const place = `${word} ${margin}`;
    const set = (next: Role): void => onCorrect(Object.fromEntries(run.map((each) => [each.column, next])));
    const kinds = new Set<RoleKind>([...ROLES[kind], ...(role ? [role.kind] : []), "unused"]);
    const text = (each: RoleKind): string =>
      (WORDS[each] ?? each) + (each === role?.kind && certainty === "inferred" ? " (inferred)" : "");
    const choices = [...kinds].map((each) => ({ value: each, label: text(each) }));
    const choose = (chosen: RoleKind): void => {
      set({
        kind: chosen,
        ...(isError({ kind: chosen }) && { size: role?.size, correlated: role?.correlated }),
        ...(FLAVOURED.includes(chosen) && { flavour: role?.flavour }),
      });
    };
    const detail = role && detailOf(role, kind, place, set);
    return (
      <tr key={column}>
        <th scope="row" className={styles.name} title={name}>
          <span className={styles.margin}>{margin}</span>
          {name}
        </th>
        <td colSpan={detail ? 1 : 2}>
          <Choose
            label={`Role of ${place}`}
            value={role?.kind ?? ""}
            choices={role ? choices : [{ value: "", label: "unknown: choose" }, ...choices]}
            onChoose={(chosen) => choose(chosen as RoleKind)}
          />
        </td>
        {detail && (
          <td>
            <Choose {...detail} />
          </td>
        )}
      </tr>
    );
  };

  return (
    <div className={styles.box}>
      <table className={styles.table} aria-label={`What each ${word} is taken for`}>
        <colgroup>
          <col style={{ width: "36%" }} />
          <col style={{ width: "34%" }} />
          <col />
        </colgroup>
        <tbody>{rows.map(row)}</tbody>
      </table>
      {canPart && rows.length < table.columns.length && <Link onClick={() => setApart(true)}>List each {word}</Link>}
      {rows.length < all.length && <span>Select fewer {word}s to see the rest.</span>}
    </div>
  );
}

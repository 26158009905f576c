import { Button, makeStyles, tokens } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { chargeText } from "../../analysis/fit/charges";
import { isTransversity } from "../../analysis/source";
import { textsOf } from "../../tables";
import { tickLabel } from "../plot/axes";
import { type Scale, scaleName } from "../scales/scale";
import { attempt } from "../state/outcome";
import { useWorkbook } from "../state/workbook";
import { CommitField } from "../ui/commit-field";
import { Fold } from "../ui/fold";
import { Hint, Hints, Row } from "../ui/layout";
import { Notice, Notices } from "../ui/notice";
import { Tick } from "../ui/tick";
import { useAction } from "../ui/use-action";
import { type Calculation, useCalculation } from "../worker/use-calculation";
import type { Choices, Choosing } from "./choices";
import type { FigureTable } from "./figure-tables";
import { flavourSetting, insertCharges } from "./insert";
import { shortName } from "./names";
import { parseXRange } from "./ranges";
import { groupsOf } from "./sources";
import { type ChargesInput, chargesOfTables, envelopeText, rangeName, type TableCharges } from "./table-charges";

/** δu − δd needs both flavours, so a table gives all its charges whichever are drawn, unless it has more than this. */
const MAX_GROUPS = 12;

const useStyles = makeStyles({
  table: {
    width: "100%",
    borderCollapse: "collapse",
    fontVariantNumeric: "tabular-nums",
    "& caption": { textAlign: "left", fontWeight: tokens.fontWeightSemibold, overflowWrap: "anywhere" },
    "& th, & td": {
      padding: `${tokens.spacingVerticalXXS} 0`,
      textAlign: "right",
      fontWeight: "inherit",
      verticalAlign: "top",
    },
    "& th:first-child": { textAlign: "left", overflowWrap: "anywhere" },
    "& td:last-child, & thead th:last-child": { paddingLeft: tokens.spacingHorizontalS },
    "& td p": { textAlign: "right" },
    "& thead th": {
      color: tokens.colorNeutralForeground3,
      fontSize: tokens.fontSizeBase200,
      borderBottom: `${tokens.strokeWidthThin} solid ${tokens.colorNeutralStroke2}`,
    },
  },
});

const hasCharges = ({ table }: FigureTable): boolean => isTransversity(table.content!);

function percent(share: number): string {
  const size = 100 * Math.abs(share);
  return size > 0 && size < 0.01 ? "< 0.01%" : `${tickLabel(Number(size.toPrecision(2)))}%`;
}

export function useCharges(
  tables: FigureTable[],
  to: Scale | undefined,
  choices: Choices,
): Calculation<ChargesInput, TableCharges[]> {
  const inputs = tables.filter(hasCharges).map((each) => {
    const { table, name, groups } = each;
    const settings = {
      flavour: table.content!.groups.length > MAX_GROUPS ? flavourSetting(each, groupsOf(table, groups)) : undefined,
      range: attempt(() => parseXRange(choices.chargeRange)).value?.join(" to "),
      level: String(choices.level),
      envelope: choices.envelope ? "yes" : undefined,
    };
    return { data: table.data, name, settings };
  });
  return useCalculation(chargesOfTables, choices.charges && to ? { tables: inputs, q: to.q } : undefined);
}

function ChargeTable(props: TableCharges & { to: Scale; shownNotes: string[] }): ReactElement {
  const { name, value, problem, to, shownNotes } = props;
  const styles = useStyles();
  if (!value) {
    return (
      <Notice intent="error">
        {name}: {problem}
      </Notice>
    );
  }
  const range = rangeName(value.charges[0].range);
  const notes = value.notes.filter(
    ({ kind, text }) => kind !== "reading" && kind !== "reference" && !shownNotes.some((shown) => shown.endsWith(text)),
  );
  return (
    <>
      <table className={styles.table}>
        <caption>{name}</caption>
        <thead>
          <tr>
            <th scope="col">Charge</th>
            <th scope="col">
              {scaleName({ ...to, q: value.q })}, {range}
            </th>
            <th scope="col">Extrapolated</th>
          </tr>
        </thead>
        <tbody>
          {value.charges.map((charge, index) => (
            <tr key={index}>
              <th scope="row">{shortName(charge.name)}</th>
              <td>
                {chargeText(charge)}
                {rangeName(charge.range) !== range && <Hint>{rangeName(charge.range)}</Hint>}
                {charge.envelope && <Hint>mur: {envelopeText(charge.envelope)}</Hint>}
              </td>
              <td>{percent(charge.extrapolated)}</td>
            </tr>
          ))}
        </tbody>
      </table>
      <Notices intent="warning" texts={textsOf(notes.filter(({ kind }) => kind === "warning"))} />
      <Hints texts={textsOf(notes.filter(({ kind }) => kind !== "warning"))} />
    </>
  );
}

export interface ChargesFoldProps extends Choosing {
  charges: Calculation<ChargesInput, TableCharges[]>;
  tables: FigureTable[];
  to: Scale | undefined;
  /** They stand under the plot already. */
  shownNotes: string[];
}

export function ChargesFold({ choices, choose, charges, tables, to, shownNotes }: ChargesFoldProps): ReactElement {
  const workbook = useWorkbook();
  const { value = [], input, waiting, status } = charges;
  const { run, busy, notice } = useAction(
    JSON.stringify([to?.q, input?.tables.map(({ name, settings }) => [name, settings])]),
  );
  const insert = (): Promise<string> => {
    const all = tables.filter(hasCharges).map((each, index) => ({
      ...each,
      settings: input!.tables[index].settings,
      found: value[index],
    }));
    return insertCharges(workbook, all, to!);
  };
  return (
    <Fold title="Tensor charges" open={choices.charges} onToggle={(open) => choose({ charges: open })}>
      {status}
      {value.map((table, index) => (
        <ChargeTable key={index} {...table} to={to!} shownNotes={shownNotes} />
      ))}
      {!waiting && value.length === 0 && <Hint>They need a curve of transversity, its Q₀ and Q.</Hint>}
      {value.some((table) => table.value?.charges.some(({ sigma }) => sigma !== undefined)) && (
        <Hint>± is one standard deviation.</Hint>
      )}
      <CommitField
        label="Integrate over"
        value={choices.chargeRange}
        placeholder="all x, or such as 0.01 to 0.3"
        onCommit={(text) => {
          parseXRange(text);
          choose({ chargeRange: text.trim() });
        }}
      />
      <Row>
        <Button disabledFocusable={busy || waiting || !value.some((table) => table.value)} onClick={() => run(insert)}>
          Insert the charges
        </Button>
        <Tick
          label="On the figure"
          checked={choices.chargesInCaption}
          onChange={(chargesInCaption) => choose({ chargesInCaption })}
        />
      </Row>
      {notice}
    </Fold>
  );
}

import { Button, Checkbox, makeStyles, tokens } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { formatCharge } from "../../analysis/charges";
import { type Scale, scaleName } from "../scales/scale";
import { insertPage } from "../sheet/page";
import { useWorkbook } from "../state/workbook";
import { CommitField } from "../ui/commit-field";
import { Fold } from "../ui/fold";
import { Hint, Row } from "../ui/layout";
import { Notice } from "../ui/notice";
import { useAction } from "../ui/use-action";
import { envelopeText, rangeName } from "./caption";
import { chargesPage } from "./charges-page";
import type { Choosing } from "./choices";
import { shortName } from "./names";
import { parseXRange } from "./ranges";
import type { TableCharges } from "./table-charges";
import type { ShownCharges } from "./use-charges";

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

function percent(share: number): string {
  const size = 100 * Math.abs(share);
  return size > 0 && size < 0.01 ? "< 0.01%" : `${Number(size.toPrecision(2))}%`;
}

function ChargeTable({
  name,
  charges,
  range,
  to,
  shownNotes,
}: TableCharges & { to: Scale; shownNotes: string[] }): ReactElement {
  const styles = useStyles();
  if (!charges.value) {
    return (
      <Notice intent="error">
        {name}: {charges.problem}
      </Notice>
    );
  }
  return (
    <>
      <table className={styles.table}>
        <caption>{name}</caption>
        <thead>
          <tr>
            <th scope="col">Charge</th>
            <th scope="col">
              {scaleName(to)}, {rangeName(range)}
            </th>
            <th scope="col">Extrapolated</th>
          </tr>
        </thead>
        <tbody>
          {charges.value.charges.map((charge, index) => (
            <tr key={index}>
              <th scope="row">{shortName(charge.name)}</th>
              <td>
                {formatCharge(charge)}
                {charge.envelope && <Hint>mur: {envelopeText(charge.envelope)}</Hint>}
              </td>
              <td>{percent(charge.extrapolated)}</td>
            </tr>
          ))}
        </tbody>
      </table>
      {charges.value.notes.map((note) => !shownNotes.includes(note) && <Hint key={note}>{note}</Hint>)}
    </>
  );
}

/** `shownNotes` stand under the plot already. */
export function ChargesFold({
  choices,
  choose,
  charges,
  shownNotes,
}: Choosing & { charges: ShownCharges; shownNotes: string[] }): ReactElement {
  const workbook = useWorkbook();
  const { value, waiting } = charges;
  const { run, busy, notice } = useAction(
    JSON.stringify([value?.to.q, choices.chargeRange, choices.envelope, value?.tables.map(({ name }) => name)]),
  );
  const all = value?.tables.flatMap((table) => table.charges.value?.charges ?? []) ?? [];
  return (
    <Fold title="Tensor charges" open={choices.charges} onToggle={(open) => choose({ charges: open })}>
      {value?.tables.map((table, index) => (
        <ChargeTable key={index} {...table} to={value.to} shownNotes={shownNotes} />
      ))}
      {!waiting && !value?.tables.length && <Hint>They need a curve, its Q₀ and Q.</Hint>}
      {all.some(({ sigma }) => sigma !== undefined) && <Hint>± is one standard deviation of the members.</Hint>}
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
        <Button
          disabledFocusable={busy || waiting || all.length === 0}
          onClick={() => run(() => insertPage(workbook, chargesPage(value!.tables, value!.to)))}
        >
          Insert the charges
        </Button>
        <Checkbox
          label="On the figure"
          checked={choices.chargesInCaption}
          onChange={(_, { checked }) => choose({ chargesInCaption: checked === true })}
        />
      </Row>
      {notice}
    </Fold>
  );
}

import { Checkbox, Text } from "@fluentui/react-components";
import { type ReactElement, useMemo, useState } from "react";
import { sourceOf } from "../../analysis/curve";
import { describeCurve } from "../../tables";
import type { Group } from "../../tables/description";
import type { ScaleUnit } from "../../tables/scales";
import { OptionsInForce } from "../options/options-in-force";
import { ScaleField, UnitChoice } from "../scales/scale-field";
import { ScaleSlider } from "../scales/scale-slider";
import { useScale } from "../scales/use-scale";
import { fullAddress } from "../../workbook/address";
import { useOptions } from "../state/options";
import { TableProblem, TableReading } from "../tables/table-reading";
import { useFollowedTable } from "../tables/use-followed-table";
import { Columns, Hint, Row, Section } from "../ui/layout";
import { Notice } from "../ui/notice";
import { ChargesFold } from "./charges-fold";
import { type Choosing, useChoices } from "./choices";
import { EvolvePlot } from "./evolve-plot";
import { isApart, panelTitles } from "./figure";
import { FigureFold } from "./figure-fold";
import { GroupChoice } from "./group-choice";
import type { InsertRequest } from "./insert";
import { InsertButtons } from "./insert-buttons";
import { KeepCurve, KeepPoints } from "./keep-buttons";
import { KeptList } from "./kept-list";
import { MoreFold } from "./more-fold";
import { showCurve } from "./shown";
import { TableOptions } from "./table-options";
import { useCharges } from "./use-charges";
import { useDrawing } from "./use-drawing";
import { useEnd } from "./use-end";
import { placeOf, useGroupChoice } from "./use-group-choice";
import { useKeptTables, useScene } from "./use-scene";
import { useStart } from "./use-start";
import { textsOf } from "../../tables/notes";

const NO_GROUPS: Group[] = [];

export function EvolveView(): ReactElement {
  const { workbookOptions } = useOptions();
  const choosing = useChoices();
  const { choices, choose } = choosing;
  const { unit } = choices;
  const kept = useKeptTables(choices);
  const followed = useFollowedTable(describeCurve);
  const [wantsMethods, setWantsMethods] = useState(false);
  const [withMembers, setWithMembers] = useState(false);

  // A table that is in the figure as points, or for the Soffer bound, is no curve as well.
  const otherUses = [...choices.points.map(({ id }) => id), choices.f1, choices.g1];
  const isOtherwiseUsed = otherUses.some((id) => id === followed.table?.value?.id);
  const table = isOtherwiseUsed ? undefined : followed.table?.value;
  const [chosen, setChosen] = useGroupChoice(table, followed.selection);
  const sources = useMemo(
    () => (table ? showCurve(table, chosen, workbookOptions) : undefined),
    [table, chosen, workbookOptions],
  );
  const start = useStart(table, chosen[0], sources?.sources[0]);
  const [end, setEnd] = useEnd(choosing, table);
  const to = useScale(end.text, unit);
  const isEvolved = table?.content?.notEvolved === undefined;
  const overlaid = wantsMethods && isEvolved && chosen.length > 0;

  const scene = useScene(choices, kept, table, start.isUnsettled ? NO_GROUPS : chosen, overlaid);
  const { drawing, waiting } = useDrawing(scene, to);
  const charges = useCharges(scene.curves, to, choices);
  const reading = useMemo(() => table && <TableReading table={table} kind="curve" folded />, [table]);
  const hasKept = choices.curves.length + choices.points.length > 0;

  if (!table && !hasKept && !isOtherwiseUsed) {
    return (
      <Section title="Select a table">
        <Text>
          Click in a table of x and x·f(x), or select its cells. It may have titles, headers and many columns.
        </Text>
        {followed.problem ? (
          <Notice intent="warning">{followed.problem}</Notice>
        ) : (
          <TableProblem outcome={followed.table} />
        )}
        <Hint>No table yet? Files imports one, and Examples inserts the paper’s.</Hint>
        <OptionsInForce />
      </Section>
    );
  }

  const isScaled =
    sources &&
    !start.isUnsettled &&
    sources.sources.length > 0 &&
    sources.unscaled.length + sources.problems.length === 0;
  const isDrawn = isScaled && drawing.sources.every(({ curve, atQ }) => curve.table !== table || atQ);
  const request = (): InsertRequest => ({
    table: table!,
    sources: chosen.map((group) => sourceOf(table!, group, { workbook: workbookOptions })),
    to: to!,
    withMembers,
    withEnvelope: choices.envelope && drawing.sources.some(({ curve, envelope }) => curve.table === table && envelope),
  });
  const changeUnit = (next: ScaleUnit): void => {
    choose({ unit: next });
    if (start.draft !== undefined) start.type(start.draft, next);
  };
  // A figure keeps its Q, whichever table joins it.
  const keep: Choosing["choose"] = (change) => choose({ ...change, to: end.text, isToChosen: true });
  const mayBePoints =
    followed.problem ?? (table && (!table.content || chosen.some(({ uncertainty }) => uncertainty.kind === "errors")));

  return (
    <Section>
      {reading ?? <Hint>Click in a table to add its curves.</Hint>}
      {!isOtherwiseUsed && <TableProblem outcome={followed.table} />}
      {table?.content && (table.content.groups.length > 1 || hasKept || chosen.length === 0) && (
        <GroupChoice table={table} chosen={chosen} onChoose={setChosen} />
      )}
      <UnitChoice label="Scales are typed as" unit={unit} onChange={changeUnit} />
      <Columns>
        {table && (isEvolved || !table.content?.scales) && (
          <ScaleField
            label="From"
            symbol="Q₀"
            unit={unit}
            value={start.text}
            onChange={(text) => start.type(text, unit)}
            source={start.source}
          />
        )}
        <ScaleField label="To" symbol="Q" unit={unit} value={end.text} onChange={setEnd} source={end.source} />
      </Columns>
      <ScaleSlider scale={to} reach={sources?.sources[0]?.q0} unit={unit} onChange={setEnd} />
      <EvolvePlot
        {...choosing}
        drawing={drawing}
        charges={choices.chargesInCaption && charges.value?.to === drawing.to ? charges.value?.tables : undefined}
        overlaid={overlaid}
        busy={waiting || charges.waiting}
      />
      {table && isEvolved && (
        <Row>
          <Checkbox
            label="Overlay the methods"
            checked={wantsMethods}
            onChange={(_, { checked }) => setWantsMethods(checked === true)}
          />
        </Row>
      )}
      {overlaid && (
        <Hint>
          {chosen.length > 1 && "The plot shows the first curve. "}vogelsang drops terms of higher order that mellin and
          hirai keep, so its difference is real and stays at any precision.
        </Hint>
      )}
      {table && (
        <InsertButtons
          request={to && isDrawn ? request : undefined}
          about={JSON.stringify([placeOf(table), to?.q, sources?.sources.map(({ name, q0 }) => [name, q0])])}
          logX={choices.logX}
        >
          <KeepCurve choices={choices} choose={keep} table={isScaled ? table : undefined} chosen={chosen} />
        </InsertButtons>
      )}
      {followed.problem && !isOtherwiseUsed && (
        <Notice intent="info">
          {followed.problem} {table && `Until then, ${fullAddress(table.block)} stays.`}
        </Notice>
      )}
      {mayBePoints && <KeepPoints {...choosing} label="Keep as measured points" />}
      {table && <TableOptions table={table} sources={[...sources!.sources, ...sources!.unscaled]} />}
      <KeptList {...choosing} kept={kept} panels={isApart(choices, scene) ? panelTitles(scene) : []} />
      <div>
        <ChargesFold
          {...choosing}
          charges={charges}
          shownNotes={scene.curves.flatMap((curve) => curve.sources.flatMap(({ notes }) => textsOf(notes)))}
        />
        <FigureFold {...choosing} drawing={drawing} />
        <MoreFold {...choosing} kept={kept} withMembers={withMembers} onMembers={setWithMembers} />
      </div>
    </Section>
  );
}

import { Button } from "@fluentui/react-components";
import { type ReactElement, useEffect, useState } from "react";
import { fullAddress } from "../../workbook/address";
import { OptionsInForce } from "../options/options-in-force";
import { StartView } from "../start/start-view";
import { useOptions } from "../state/options";
import { attempt } from "../state/outcome";
import { TableProblem, TableReading } from "../tables/table-reading";
import { Hint, Section } from "../ui/layout";
import { Notice } from "../ui/notice";
import { Tick } from "../ui/tick";
import { useCalculation } from "../worker/use-calculation";
import { AddCurve, firstFigure, KeepPoints, withCurve } from "./add-tables";
import { ChargesFold, useCharges } from "./charges-fold";
import { type Choosing, useChoices } from "./choices";
import { drawFigure, type Drawing, type Scene } from "./drawing";
import { EvolvePlot } from "./evolve-plot";
import { isApart, panelTitles } from "./figure";
import { FigureFold } from "./figure-fold";
import { type FigureTables, useFigureTables, useSelectedCurve } from "./figure-tables";
import { GroupChoice } from "./group-choice";
import { InsertButtons } from "./insert-buttons";
import { MoreFold } from "./more-fold";
import { parseXRange } from "./ranges";
import { ScaleFields, useScales } from "./scale-fields";
import { groupsOf, MAX_PLOTTED, sourcesOf } from "./sources";
import { TableOptions } from "./table-options";
import { TrackedList } from "./tracked-list";
import { useGroupChoice } from "./use-group-choice";

const NOTHING_DRAWN: Drawing = {
  axis: { logX: true, range: [0.01, 1], timesX: true },
  bounds: new Map(),
  ...{ curves: [], points: [], caption: [], problems: [], warnings: [], remarks: [] },
};

/** With `isAlone`, only the first curve of the last table. */
function sceneOf({ choices }: Choosing, { curves, tracked, grids }: FigureTables, isAlone: boolean): Scene {
  const tables = curves.map(({ table, name, groups }) => ({ data: table.data, name, groups }));
  const { logX, input, envelope } = choices;
  const common = { logX, xRange: attempt(() => parseXRange(choices.xRange)).value, level: choices.level / 100 };
  if (isAlone) return { ...common, tables, points: [], withInput: true };
  const [f1, g1] = grids.map((grid) => (grid?.value?.content ? grid.value.data : undefined));
  return {
    ...common,
    tables,
    points: tracked.points.flatMap(({ outcome, name }, index) =>
      outcome?.value ? { data: outcome.value.data, name, panel: choices.points[index].panel } : [],
    ),
    withInput: input === "auto" ? choices.curves.length === 0 : input === "shown",
    withEnvelope: envelope,
    soffer: f1 && g1 && [f1, g1],
  };
}

export function EvolveView(): ReactElement {
  const { workbookOptions } = useOptions();
  const choosing = useChoices();
  const { choices, choose } = choosing;
  const { selected, table, isAdded, isOtherwiseUsed } = useSelectedCurve(choices);
  const [wantsMethods, setWantsMethods] = useState(false);
  const [withMembers, setWithMembers] = useState(false);
  const hasAdded = choices.curves.length + choices.points.length > 0;

  const id = selected.table?.value?.id;
  const [ticked, setTicked] = useGroupChoice(table, selected.selection, choices.selected);
  const chosen = table ? groupsOf(table, ticked) : [];
  const own = table && sourcesOf(table, ticked, workbookOptions);
  const scales = useScales(choosing, table, chosen[0], own?.sources[0]);
  const { to } = scales;
  const isEvolved = table?.content?.notEvolved === undefined;
  const isScaled =
    own && !scales.isUnsettled && own.sources.length > 0 && own.unscaled.length + own.problems.length === 0;
  const overlaid = wantsMethods && isEvolved && !!isScaled;

  const all = useFigureTables(choices, table, scales.isUnsettled ? [] : ticked);
  const mine = all.curves.filter((curve) => curve.table === table).map((curve) => ({ ...curve, groups: ticked }));
  const tables = overlaid ? { ...all, curves: [{ ...mine[0], groups: ticked.slice(0, 1) }] } : all;
  const scene = { ...sceneOf(choosing, tables, overlaid), to };
  const drawn = useCalculation(drawFigure, tables.waiting ? undefined : scene);
  const drawing = drawn.value ?? NOTHING_DRAWN;
  const charges = useCharges(tables.curves, to, choices);

  const beside = hasAdded && table && !isAdded ? JSON.stringify({ area: selected.area, groups: ticked }) : undefined;
  const isKnown = selected.table !== undefined;
  useEffect(() => {
    if (isKnown && beside !== JSON.stringify(choices.selected)) choose({ selected: beside && JSON.parse(beside) });
  }, [isKnown, beside, choices.selected, choose]);

  // A figure keeps its Q, whichever table joins it.
  const keep: Choosing["choose"] = (change) =>
    choose({ ...change, to: scales.end.text, unit: scales.unit, isToChosen: true });
  const adder = <AddCurve choices={choices} choose={keep} />;
  if (!table && !hasAdded && !isOtherwiseUsed) {
    const problem = selected.problem ? (
      <Notice intent="warning">{selected.problem}</Notice>
    ) : (
      selected.table?.problem && <TableProblem outcome={selected.table} />
    );
    return (
      <StartView problem={problem} onPlot={() => choose(firstFigure(choices))}>
        <Hint>Click in a table of x and x·f(x), which may have titles, headers and many columns.</Hint>
        {adder}
        <OptionsInForce />
      </StartView>
    );
  }

  const inserted = table ? (isScaled ? mine : []) : all.curves;
  const isRefused = drawing.curves.some((curve) => !curve.atQ && inserted.some(({ name }) => name === curve.table));
  const plotted = ticked.slice(0, MAX_PLOTTED);
  const isAllAdded = plotted.every((key) =>
    choices.curves.some((curve) => curve.id === id && curve.groups.includes(key)),
  );
  const withEnvelope = drawing.curves.some(({ envelope }) => envelope);
  const canInsert = to && inserted.length > 0 && (drawn.waiting || !isRefused);
  const request = canInsert ? { tables: inserted, to, level: choices.level, withMembers, withEnvelope } : undefined;
  const mayBePoints =
    selected.problem ?? (table && (!table.content || chosen.some(({ uncertainty }) => uncertainty.kind === "errors")));

  return (
    <Section>
      {adder}
      {table && <TableReading table={table} kind="curve" folded />}
      {!isOtherwiseUsed && <TableProblem outcome={selected.table} />}
      {!table && !isOtherwiseUsed && selected.table?.value && (
        <Hint>The selected cells are a result, which joins the figure only if you add it.</Hint>
      )}
      {table?.content && (table.content.groups.length > 1 || hasAdded || chosen.length === 0) && (
        <GroupChoice table={table} chosen={ticked} onChoose={setTicked} />
      )}
      <ScaleFields
        {...scales}
        choose={choose}
        withStart={!!table && (isEvolved || !table.content?.scales)}
        q0={own?.sources[0]?.q0}
      />
      {drawn.status}
      {drawn.problem && <Notice intent="error">{drawn.problem}</Notice>}
      <EvolvePlot
        {...choosing}
        drawing={drawing}
        charges={choices.chargesInCaption ? charges.value : undefined}
        overlaid={overlaid && to ? scene : undefined}
        busy={tables.waiting || drawn.waiting || charges.waiting}
      />
      {table && isEvolved && <Tick label="Overlay the methods" checked={wantsMethods} onChange={setWantsMethods} />}
      {overlaid && (
        <Hint>
          {chosen.length > 1 && "The plot shows the first curve. "}vogelsang drops terms of higher order that mellin and
          hirai keep, so its difference is real and stays at any precision.
        </Hint>
      )}
      <InsertButtons request={request} logX={choices.logX}>
        {table && (
          <Button
            disabledFocusable={!isScaled || isAllAdded}
            onClick={() => keep(withCurve(choices, table.track(), plotted))}
          >
            Keep in the plot
          </Button>
        )}
      </InsertButtons>
      {selected.problem && !isOtherwiseUsed && (
        <Notice intent="info">
          {selected.problem} {table && `Until then, ${fullAddress(table.block)} stays.`}
        </Notice>
      )}
      {mayBePoints && <KeepPoints {...choosing} />}
      {table && <TableOptions table={table} sources={[...own!.sources, ...own!.unscaled]} />}
      <TrackedList {...choosing} tracked={all.tracked} panels={isApart(choices, drawing) ? panelTitles(drawing) : []} />
      <div>
        <ChargesFold
          {...choosing}
          charges={charges}
          tables={tables.curves}
          to={to}
          shownNotes={[...drawing.remarks, ...drawing.warnings]}
        />
        <FigureFold {...choosing} drawing={drawing} withInput={!!scene.withInput} />
        <MoreFold {...choosing} grids={all.grids} withMembers={withMembers} onMembers={setWithMembers} />
      </div>
    </Section>
  );
}

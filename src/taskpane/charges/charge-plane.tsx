import { makeStyles, Radio, RadioGroup } from "@fluentui/react-components";
import { type ReactElement, type ReactNode, useMemo } from "react";
import { CallSettings } from "../../analysis";
import { CHARGE_KEYS, type Level, type PlaneResult, resultsOfRows } from "../../analysis/plane";
import { textsOf } from "../../tables";
import { distinctNames } from "../evolve/names";
import { Plot } from "../plot/plot";
import { type Scale, scaleName } from "../scales/scale";
import { useOptions } from "../state/options";
import { attempt } from "../state/outcome";
import { ChoiceField } from "../ui/choice-field";
import { Fold } from "../ui/fold";
import { Hint } from "../ui/layout";
import { Notice } from "../ui/notice";
import { Tick } from "../ui/tick";
import { barMeaning, ellipseMeaning, percent, rangesOf } from "./caption";
import { usePlaneChoices } from "./choices";
import { isInPlane, labelOf, type Scene } from "./frame";
import { listSketch } from "./list-sketch";
import { Numbers } from "./numbers";
import { planeSketch } from "./plane-sketch";

/** At which the published charges are given, in GeV. */
const PUBLISHED_SCALE = 2;
const LEVELS: Level[] = (["projection", "area"] as const).flatMap((of) =>
  [0.68, 0.9, 0.95].map((share) => ({ share, of })),
);
const levelName = ({ share, of }: Level): string =>
  `${percent(share)} ${of === "area" ? "of the area" : "for each charge"}`;

const useStyles = makeStyles({
  radios: { marginLeft: "-8px" },
  ticks: { display: "grid", gridTemplateColumns: "repeat(auto-fill, minmax(220px, 1fr))", marginLeft: "-8px" },
});

export interface ChargePlaneProps extends Pick<Scene, "title" | "uRange" | "dRange"> {
  /** At `scale`. It should keep its identity while they stay the same. */
  results: PlaneResult[];
  scale: Pick<Scale, "q"> & Partial<Scale>;
  busy?: boolean;
  /** What stands right beneath the figure. */
  children?: ReactNode;
}

/** Results in the δu–δd plane or in a list of δu − δd, beside the published ones that are ticked. */
export function ChargePlane({ results, scale, busy, children, ...framing }: ChargePlaneProps): ReactElement {
  const styles = useStyles();
  const { choices, choose } = usePlaneChoices();
  const { shows, level: kept, ticked } = choices;
  const level = LEVELS.find((known) => levelName(known) === levelName(kept)) ?? LEVELS[0];
  const { value: options = "", problem: unread } = attempt(useOptions().workbookOptions);
  const offered = useMemo(() => resultsOfRows("charges", PUBLISHED_SCALE, new CallSettings("")), []);
  const published = useMemo(
    () => attempt(() => resultsOfRows("charges", scale.q, new CallSettings("", { workbook: () => options }))),
    [scale.q, options],
  );
  const all = useMemo(() => {
    const chosen = [...results, ...((!unread && published.value) || []).filter(({ name }) => ticked.includes(name))];
    const names = distinctNames(chosen.map(({ name }) => name));
    return chosen.map((result, index) => ({ ...result, name: names[index] }));
  }, [results, published, ticked, unread]);

  const where = scaleName({ text: "", squared: false, ...scale });
  const frame = JSON.stringify(framing);
  const isList = shows === "list";
  const figure = useMemo(
    () => (isList ? listSketch : planeSketch)({ results: all, level, scale: where, ...JSON.parse(frame) }),
    [isList, all, level, where, frame],
  );
  const absent = all.filter((result) => (isList ? !result.charges["u-d"] : !isInPlane(result)));
  const problem = unread ?? published.problem;
  const tick = (name: string, isOn: boolean): void =>
    choose({ ticked: [...ticked.filter((other) => other !== name), ...(isOn ? [name] : [])] });

  return (
    <>
      <RadioGroup
        className={styles.radios}
        layout="horizontal"
        aria-label="Figure"
        value={isList ? "list" : "plane"}
        onChange={(_, { value }) => choose({ shows: value as typeof shows })}
      >
        <Radio value="plane" label="δu–δd plane" />
        <Radio value="list" label="List of δu − δd" />
      </RadioGroup>
      <Plot figure={figure} fileName={isList ? "isovector-charge" : "tensor-charges"} busy={busy} />
      {problem && ticked.length > 0 && <Notice intent="error">The published values are left out. {problem}</Notice>}
      {all.flatMap((result) =>
        textsOf(result.notes.filter(({ kind }) => kind === "warning")).map((text) => (
          <Notice key={result.name + text} intent="warning">
            {result.name}: {text}
          </Notice>
        )),
      )}
      {all
        .filter((result) => !result.notes.some(({ kind }) => kind === "warning"))
        .flatMap((result) =>
          rangesOf(result, CHARGE_KEYS)
            .slice(0, 1)
            .map((text) => `${result.name}: ${text}.`),
        )
        .map((text) => (
          <Hint key={text}>{text}</Hint>
        ))}
      {absent.length > 0 && (
        <Hint>
          Not drawn, for want of {isList ? "δu − δd" : "δu or δd"}: {absent.map(({ name }) => name).join(", ")}.
        </Hint>
      )}
      {children}
      <div>
        <Fold title={`Published values: ${ticked.length} ticked`}>
          <div className={styles.ticks}>
            {offered.map((result) => (
              <Tick
                key={result.name}
                label={labelOf(result)}
                checked={ticked.includes(result.name)}
                onChange={(checked) => tick(result.name, checked)}
              />
            ))}
          </div>
        </Fold>
        <Fold title={`Level: ${isList ? percent(level.share) : levelName(level)}`}>
          <ChoiceField
            label="Confidence level"
            value={levelName(level)}
            choices={LEVELS.map(levelName)}
            hint={(isList ? barMeaning : ellipseMeaning)(level)}
            onChoose={(name) => choose({ level: LEVELS.find((known) => levelName(known) === name) })}
          />
        </Fold>
        <Fold title="Numbers and sources">
          <Hint>At {where}. Here ± is one standard deviation, whatever the level.</Hint>
          <Numbers results={all} />
        </Fold>
      </div>
    </>
  );
}

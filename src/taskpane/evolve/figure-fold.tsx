import type { ReactElement } from "react";
import { short } from "../../numerics/errors";
import { LevelField } from "../ui/choice-field";
import { CommitField } from "../ui/commit-field";
import { Fold } from "../ui/fold";
import { Columns } from "../ui/layout";
import { Tick } from "../ui/tick";
import type { Choosing } from "./choices";
import type { Drawing } from "./drawing";
import { isApart, yTitleOf } from "./figure";
import { parseXRange, parseYRanges } from "./ranges";

const MAX_LABEL = 200;

export function FigureFold(props: Choosing & { drawing: Drawing; withInput: boolean }): ReactElement {
  const { choices, choose, drawing, withInput } = props;
  const field = (
    name: "title" | "xTitle" | "yTitle" | "xRange" | "yRange",
    label: string,
    placeholder: string,
    check?: (text: string) => unknown,
  ): ReactElement => (
    <CommitField
      label={label}
      value={choices[name]}
      placeholder={placeholder}
      onCommit={(text) => {
        check?.(text);
        choose({ [name]: text.trim().slice(0, MAX_LABEL) });
      }}
    />
  );
  return (
    <Fold title="Panels, ranges and labels">
      <Tick
        label="A panel for each flavour"
        checked={isApart(choices, drawing)}
        onChange={(checked) => choose({ panels: checked ? "apart" : "together" })}
      />
      <Tick
        label="Show the input at Q₀"
        checked={withInput}
        onChange={(checked) => choose({ input: checked ? "shown" : "hidden" })}
      />
      <Columns>
        {field("xRange", "Range of x", drawing.axis.range.map(short).join(" to "), parseXRange)}
        {field("yRange", "Range of y", "0 to 0.5; −0.2 to 0", parseYRanges)}
        {field("xTitle", "Label of x", "x")}
        {field("yTitle", "Label of y", yTitleOf(drawing))}
      </Columns>
      <Columns>
        {field("title", "Title", "")}
        <LevelField label="Level of the bands" level={choices.level} onChoose={(level) => choose({ level })} />
      </Columns>
    </Fold>
  );
}

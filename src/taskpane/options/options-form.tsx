import type { ReactElement } from "react";
import {
  OPTION_DEFINITIONS,
  type OptionGroup,
  type OptionName,
  type Options,
} from "../../formulas/options/definitions";
import { DEFAULT_SETTINGS, PRESETS } from "../../numerics/settings";
import { ChoiceField } from "../ui/choice-field";
import { Fold } from "../ui/fold";
import { Columns, Hint, Section } from "../ui/layout";
import { OptionField, ReferenceFields } from "./option-field";
import { useCheckedChange, useLapsingRefusal } from "./use-checked-change";

const COUPLINGS = [
  { value: "integrated", label: "integrated from αs" },
  { value: "closed", label: "closed form with Λ" },
];

const FOLDS: Record<Exclude<OptionGroup, "common">, string> = {
  masses: "Flavour thresholds",
  coupling: "Colours and renormalisation scale",
  table: "Tables and kernel",
  hirai: "The method hirai",
  vogelsang: "The method vogelsang",
};

const BEFORE_COUPLING: OptionName[] = ["preset", "order", "type", "nf"];
const COUPLING: OptionName[] = ["alphas", "qref", "lambda"];

export function OptionsForm({ options }: { options: Options }): ReactElement {
  const { key, change } = useLapsingRefusal(options, useCheckedChange());
  const integrated = options.lambda === "none";
  const named = (names: OptionName[]): ReactElement[] =>
    OPTION_DEFINITIONS.filter(({ name }) => names.includes(name)).map((definition) => (
      <OptionField key={definition.name} definition={definition} options={options} />
    ));
  const restOf = (group: string): OptionName[] =>
    OPTION_DEFINITIONS.filter((definition) => definition.group === group)
      .map(({ name }) => name)
      .filter((name) => !BEFORE_COUPLING.includes(name) && !COUPLING.includes(name));
  const changedIn = (group: string): string => {
    const changed = restOf(group).filter((name) => name !== "preset" && options[name] !== DEFAULT_SETTINGS[name]);
    return changed.length > 0 ? ` (${changed.join(", ")} changed)` : "";
  };

  return (
    <>
      <Section>
        <Hint>Stored in this workbook. Every TPARTON formula follows them, unless it has options of its own.</Hint>
        <Columns wide>
          {named(BEFORE_COUPLING)}
          <ChoiceField
            key={key}
            label="Coupling"
            hint="The running of αs, solved numerically or by the paper's formula."
            value={integrated ? "integrated" : "closed"}
            choices={COUPLINGS}
            onChoose={(kind) => change({ lambda: kind === "closed" ? PRESETS.paper.lambda : "none" })}
          />
          {integrated ? <ReferenceFields options={options} /> : named(["lambda"])}
          {named(restOf("common"))}
        </Columns>
      </Section>
      <div>
        {Object.entries(FOLDS).map(([group, title]) => (
          <Fold key={group} title={title + changedIn(group)}>
            <Columns wide>{named(restOf(group))}</Columns>
          </Fold>
        ))}
      </div>
    </>
  );
}

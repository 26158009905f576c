import type { ReactElement } from "react";
import type { OptionDefinition, Options } from "../../formulas/options/definitions";
import { parseOptionValue } from "../../formulas/options/parse";
import { useOptions } from "../state/options";
import { type Choice, ChoiceField } from "../ui/choice-field";
import { CommitField } from "../ui/commit-field";
import { matchingPreset } from "./describe";

const MAX_LISTED_NUMBERS = 10;
const NO_PRESET: Choice = { value: "", label: "none: your own options", disabled: true };

/** Every value that the option takes, if they are few enough for a list. */
function listedValues({ words = [], numbers }: OptionDefinition): string[] | undefined {
  if (!numbers) return [...words];
  const { min, max, whole } = numbers;
  if (!whole || max - min >= MAX_LISTED_NUMBERS) return undefined;
  return [...words, ...Array.from({ length: max - min + 1 }, (_, index) => String(min + index))];
}

/** One option's control, made from the definition that the formulas use, and checked by their validator. */
export function OptionField({ definition, options }: { definition: OptionDefinition; options: Options }): ReactElement {
  const { change } = useOptions();
  const { name, unit, help } = definition;
  // A formula calls the option by its name, so that is shown wherever the label is another word.
  const notes = [definition.label.toLowerCase() !== name && name, unit].filter(Boolean).join(", in ");
  const label = notes ? `${definition.label} (${notes})` : definition.label;
  const value = name === "preset" ? (matchingPreset(options) ?? NO_PRESET.value) : String(options[name]);
  const set = (text: string): Promise<void> => change({ [name]: parseOptionValue(name, text) });

  const choices = listedValues(definition)?.map((word): Choice => ({ value: word, label: word }));
  if (!choices) return <CommitField label={label} hint={help} value={value} onCommit={set} />;
  if (value === NO_PRESET.value) choices.unshift(NO_PRESET);
  return <ChoiceField label={label} hint={help} value={value} choices={choices} onChoose={set} />;
}

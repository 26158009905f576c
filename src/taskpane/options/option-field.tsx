import { type ReactElement, useEffect, useRef } from "react";
import { OPTION_DEFINITIONS, type OptionDefinition, type Options } from "../../formulas/options/definitions";
import { type OptionLayer, parseOptionValue } from "../../formulas/options/parse";
import { InputError } from "../../numerics/errors";
import { type Choice, ChoiceField } from "../ui/choice-field";
import { CommitField } from "../ui/commit-field";
import { matchingPreset } from "./describe";
import { useCheckedChange, useLapsingRefusal } from "./use-checked-change";

const MAX_LISTED_NUMBERS = 10;
const NO_PRESET: Choice = { value: "", label: "none: your own options", disabled: true };

/** Every value that the option takes, if they are few enough for a list. */
function listedValues({ words = [], numbers }: OptionDefinition): string[] | undefined {
  if (!numbers) return [...words];
  const { min, max, whole } = numbers;
  if (!whole || max - min >= MAX_LISTED_NUMBERS) return undefined;
  return [...words, ...Array.from({ length: max - min + 1 }, (_, index) => String(min + index))];
}

interface OptionFieldProps {
  definition: OptionDefinition;
  options: Options;
  /** In place of a plain change of the workbook's options. */
  onChange?(layer: OptionLayer): Promise<void>;
  /** Called when refused text leaves the field, as its cause has gone. */
  onLapse?(): void;
}

/** One option's control, made from the definition that the formulas use, and checked by their validator. */
export function OptionField({ definition, options, onChange, onLapse }: OptionFieldProps): ReactElement {
  const plainChange = useCheckedChange();
  const { key, change } = useLapsingRefusal(options, onChange ?? plainChange, onLapse);
  const { name, unit, help } = definition;
  // A formula calls the option by its name, so that is shown wherever the label is another word.
  const notes = [definition.label.toLowerCase() !== name && name, unit].filter(Boolean).join(", in ");
  const label = notes ? `${definition.label} (${notes})` : definition.label;
  const value = name === "preset" ? (matchingPreset(options) ?? NO_PRESET.value) : String(options[name]);
  const set = (text: string): Promise<void> => change({ [name]: parseOptionValue(name, text) });

  const choices: (Choice | string)[] | undefined = listedValues(definition);
  if (!choices) return <CommitField key={key} label={label} hint={help} value={value} onCommit={set} />;
  if (value === NO_PRESET.value) choices.unshift(NO_PRESET);
  return <ChoiceField key={key} label={label} hint={help} value={value} choices={choices} onChoose={set} />;
}

const REFERENCE = OPTION_DEFINITIONS.filter(({ name }) => name === "alphas" || name === "qref");

/** αs and its scale. Half of a new pair may not run, so a refused half that is still in its field goes with the other. */
export function ReferenceFields({ options }: { options: Options }): ReactElement {
  const change = useCheckedChange();
  const refused = useRef<OptionLayer>({});
  const changeBoth = async (layer: OptionLayer): Promise<void> => {
    const both = { ...refused.current, ...layer };
    try {
      await change(both);
      refused.current = {};
    } catch (error) {
      if (error instanceof InputError) refused.current = both;
      throw error;
    }
  };
  const fields = REFERENCE.map((definition) => {
    const drop = (): void => void delete refused.current[definition.name];
    return (
      <div
        key={definition.name}
        style={{ display: "grid" }}
        onInput={drop}
        onKeyDown={({ key }) => key === "Escape" && drop()}
      >
        <OptionField definition={definition} options={options} onChange={changeBoth} onLapse={drop} />
      </div>
    );
  });
  // A preset or a co-author that changes the pair takes the refused text out of its field.
  const { alphas, qref } = options;
  useEffect(() => void delete refused.current.alphas, [alphas]);
  useEffect(() => void delete refused.current.qref, [qref]);
  return <>{fields}</>;
}

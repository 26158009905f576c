import { Field, Textarea } from "@fluentui/react-components";
import { type ReactElement, useMemo } from "react";
import type { Check } from "../../files/sets/check";
import { describeCheck, describeOptions, judgeOptions } from "../../files/sets/findings";
import { type SetOptions, setOptionsOf } from "../../files/sets/stated";
import { DEFAULT_SETTINGS } from "../../numerics/settings";
import { useOptions } from "../state/options";
import type { Outcome } from "../state/outcome";
import { ActionButton } from "../ui/action-button";
import { Fold } from "../ui/fold";
import { Hint } from "../ui/layout";
import { Notice } from "../ui/notice";

export interface SetOptionsProps {
  check: Check;
  text: string;
  /** What the text means. Null if it is empty. */
  options: Outcome<SetOptions | null>;
  onChange(text: string): void;
}

function OptionsField({ check, text, options: { value, problem }, onChange }: SetOptionsProps): ReactElement {
  const workbook = useOptions();

  const judged = useMemo(() => {
    const inForce = value ?? (workbook.options && setOptionsOf(workbook.options));
    return inForce && judgeOptions(check, inForce);
  }, [check, value, workbook.options]);
  const saveForAll = async (options: SetOptions): Promise<string> => {
    const now = workbook.options ?? DEFAULT_SETTINGS;
    const keepsMethod = now.method === "hirai" && options.method === "mellin";
    await workbook.save({ ...now, ...options, method: keepsMethod ? "hirai" : options.method, input: "xf" });
    return "They are now the workbook’s options too.";
  };

  return (
    <>
      <Field
        label="The set’s options"
        validationMessage={problem ?? judged?.text}
        validationState={problem ? "error" : judged?.fits ? "success" : "warning"}
        hint={value === null ? "Such as LO; alphas=0.139; mc=1.4. Left empty, they are the workbook’s." : undefined}
      >
        <Textarea value={text} spellCheck={false} onChange={(_, data) => onChange(data.value)} />
      </Field>
      {value && (
        <ActionButton size="small" about={text} work={() => saveForAll(value)}>
          Use them for the whole workbook too
        </ActionButton>
      )}
    </>
  );
}

/** What a set says of its physics, whether its own evolution bears that out, and the options that it is imported with. */
export function SetOptionsPart(props: SetOptionsProps): ReactElement {
  const { check, options } = props;
  if (check.verdict === "foreign") {
    return <Notice intent="warning">{describeCheck(check)} So it is interpolated, and never evolved.</Notice>;
  }
  return (
    <>
      <Notice intent={check.verdict === "agrees" ? "success" : "warning"}>{describeCheck(check)}</Notice>
      {check.best ? (
        <>
          {options.value && <Hint>Imported with {describeOptions(options.value)}.</Hint>}
          <Fold title="Change the options">
            <OptionsField {...props} />
          </Fold>
        </>
      ) : (
        <OptionsField {...props} />
      )}
    </>
  );
}

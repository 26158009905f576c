import { Button } from "@fluentui/react-components";
import { type ReactElement, useMemo } from "react";
import type { Check } from "../../files/sets/check";
import { describeCheck, describeOptions, judgeOptions } from "../../files/sets/describe";
import { setOptionsOf } from "../../files/sets/stated";
import type { Options } from "../../formulas/options/definitions";
import { formatOptions } from "../../formulas/options/format";
import { type Combination, DEFAULT_SETTINGS } from "../../numerics/settings";
import { useOptions } from "../state/options";
import { Hint, Row, Section } from "../ui/layout";
import { Notice } from "../ui/notice";
import { useAction } from "../ui/use-action";

/** The workbook's options with the set's physics, the flavours' type, and tables of x·f. */
export function optionsForSet(now: Options, { best }: Check, type: Combination | undefined): Options {
  const keepsMethod = now.method === "hirai" && best?.options.method === "mellin";
  return { ...now, ...best?.options, ...(keepsMethod ? { method: "hirai" } : {}), type: type ?? now.type, input: "xf" };
}

/** What a set says of its physics, whether its own evolution bears that out, and a button to use it. */
export function SetOptionsOffer({ check, type }: { check: Check; type: Combination | undefined }): ReactElement {
  const { options, save } = useOptions();
  const action = useAction();
  const { verdict, stated, best } = check;
  const offered = optionsForSet(options ?? DEFAULT_SETTINGS, check, type);
  const inForce = options !== undefined && formatOptions(offered) === formatOptions(options);
  const judged = useMemo(() => options && judgeOptions(check, setOptionsOf(options)), [check, options]);
  const what = best
    ? `${describeOptions(best.options)}${type ? `, type ${type}` : ""}`
    : `type ${offered.type}, for tables of x·f`;

  return (
    <Section title="The set’s options">
      {stated && verdict !== "agrees" && <Hint>It states: {describeOptions(stated.options)}.</Hint>}
      <Notice intent={verdict === "agrees" ? "success" : "warning"}>{describeCheck(check)}</Notice>
      {judged && !best && <Hint>{judged.text}</Hint>}
      {(best || (!inForce && verdict !== "foreign")) && (
        <>
          <Hint>
            {inForce ? "In force" : "Offered"}: {what}.
            {inForce ? "" : " Every TPARTON formula in the workbook will follow."}
          </Hint>
          <Row>
            <Button disabledFocusable={inForce || action.busy} onClick={() => action.run(() => save(offered))}>
              Use these options
            </Button>
          </Row>
        </>
      )}
      {action.notice}
    </Section>
  );
}

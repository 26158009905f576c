import type { ReactElement } from "react";
import { useOptions } from "../state/options";
import { Hint } from "../ui/layout";
import { Notice } from "../ui/notice";
import { asSummary } from "./describe";

/** What the numbers of another view rest on. */
export function OptionsInForce(): ReactElement {
  const { options, problem } = useOptions();
  if (!options) return <Notice intent="error">{problem} The Options tab can mend them.</Notice>;
  return <Hint>Options: {asSummary(options)}.</Hint>;
}

import { Checkbox, type CheckboxProps } from "@fluentui/react-components";
import type { ReactElement } from "react";

export interface TickProps extends Pick<CheckboxProps, "label" | "checked"> {
  onChange(checked: boolean): void;
}

/** A checkbox that is on or off, and never mixed. */
export function Tick({ onChange, ...props }: TickProps): ReactElement {
  return <Checkbox {...props} onChange={(_, { checked }) => onChange(checked === true)} />;
}

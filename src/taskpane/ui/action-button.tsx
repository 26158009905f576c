import { Button, type ButtonProps } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { Row } from "./layout";
import { useAction } from "./use-action";

export interface ActionButtonProps extends Pick<ButtonProps, "size" | "appearance" | "aria-label" | "children"> {
  work(): Promise<string | void>;
  /** See `useAction`. */
  about?: unknown;
  disabled?: boolean;
}

/** A button in a row of its own, with the notice of how it went beneath. */
export function ActionButton({ work, about, disabled, ...button }: ActionButtonProps): ReactElement {
  const { run, busy, notice } = useAction(about);
  return (
    <>
      <Row>
        <Button {...button} disabledFocusable={busy || disabled} onClick={() => run(work)} />
      </Row>
      {notice}
    </>
  );
}

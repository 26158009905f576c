import { makeStyles, MessageBar, MessageBarActions, MessageBarBody } from "@fluentui/react-components";
import type { ReactElement, ReactNode } from "react";

export interface NoticeProps {
  intent: "info" | "success" | "warning" | "error";
  children: ReactNode;
  /** Buttons that act on the message. */
  actions?: ReactNode;
}

const useStyles = makeStyles({ bar: { flexShrink: 0 }, body: { minWidth: 0, overflowWrap: "anywhere" } });

export function Notice({ intent, children, actions }: NoticeProps): ReactElement {
  const styles = useStyles();
  return (
    <MessageBar
      className={styles.bar}
      intent={intent}
      layout="multiline"
      role={intent === "error" ? "alert" : "status"}
    >
      <MessageBarBody className={styles.body}>{children}</MessageBarBody>
      {actions && <MessageBarActions>{actions}</MessageBarActions>}
    </MessageBar>
  );
}

export function Notices({ intent, texts }: Pick<NoticeProps, "intent"> & { texts: string[] }): ReactElement[] {
  return texts.map((text) => (
    <Notice key={text} intent={intent}>
      {text}
    </Notice>
  ));
}

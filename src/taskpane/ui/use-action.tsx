import { type ReactNode, useRef, useState } from "react";
import { messageOf } from "../state/outcome";
import { UndeliveredText } from "./clipboard";
import { Notice } from "./notice";
import { TextBox } from "./text-box";

export interface Action {
  /** Runs `work` unless some is under way. The text that it returns, or its error, becomes the notice. */
  run(work: () => Promise<string | void>): void;
  busy: boolean;
  notice: ReactNode;
}

function failure(error: unknown): ReactNode {
  if (!(error instanceof UndeliveredText)) return <Notice intent="error">{messageOf(error)}</Notice>;
  return (
    <>
      <Notice intent="warning">{error.message}</Notice>
      <TextBox label="Text to copy">{error.text}</TextBox>
    </>
  );
}

/** What a button does, and the notice that follows. That goes for good when `about` (compared by identity) changes. */
export function useAction(about?: unknown): Action {
  const running = useRef(false);
  const [busy, setBusy] = useState(false);
  const [notice, setNotice] = useState<ReactNode>();
  const [subject, setSubject] = useState({ about });
  const latest = useRef(about);
  latest.current = about;
  if (notice && !Object.is(subject.about, about)) setNotice(undefined);

  const show = (next: ReactNode): void => {
    setSubject({ about: latest.current });
    setNotice(next);
  };

  const run = async (work: () => Promise<string | void>): Promise<void> => {
    if (running.current) return;
    running.current = true;
    setBusy(true);
    setNotice(undefined);
    try {
      const text = await work();
      if (text) show(<Notice intent="success">{text}</Notice>);
    } catch (error) {
      show(failure(error));
    } finally {
      running.current = false;
      setBusy(false);
    }
  };

  return { run: (work) => void run(work), busy, notice };
}

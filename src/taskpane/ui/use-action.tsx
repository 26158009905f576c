import { type ReactNode, useRef, useState } from "react";
import { messageOf } from "../state/outcome";
import { Notice, type NoticeProps } from "./notice";

export interface Action {
  /** Runs `work` unless some is under way. The text that it returns, or its error, becomes the notice. */
  run(work: () => Promise<string | void>): void;
  busy: boolean;
  notice: ReactNode;
  clear(): void;
}

/** What a button does, and the message that follows. */
export function useAction(): Action {
  const running = useRef(false);
  const [busy, setBusy] = useState(false);
  const [message, setMessage] = useState<NoticeProps>();

  const run = async (work: () => Promise<string | void>): Promise<void> => {
    if (running.current) return;
    running.current = true;
    setBusy(true);
    setMessage(undefined);
    try {
      const text = await work();
      if (text) setMessage({ intent: "success", children: text });
    } catch (error) {
      setMessage({ intent: "error", children: messageOf(error) });
    } finally {
      running.current = false;
      setBusy(false);
    }
  };

  return {
    run: (work) => void run(work),
    busy,
    notice: message && <Notice {...message} />,
    clear: () => setMessage(undefined),
  };
}

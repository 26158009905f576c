import { Button, Field, makeStyles, ProgressBar, tokens } from "@fluentui/react-components";
import { type ReactNode, useEffect, useRef, useState } from "react";
import type { Progress } from "../../files/progress";
import { Notice } from "../ui/notice";
import { useAction } from "../ui/use-action";

export interface Job {
  /** As an action's `run`. Progress shows from the first report, and `finish` ends the part that can be cancelled. */
  run(
    label: string,
    work: (progress: Progress, finish: (label: string) => Promise<void>) => Promise<string | void>,
  ): void;
  busy: boolean;
  /** The progress bar, and then the message. */
  status: ReactNode;
}

interface Stage {
  label: string;
  /** Left out once the job can no longer be cancelled. */
  fraction?: number;
}

const FRAME_MS = 20;
/** Each step of the bar costs the job a drawing of the page. */
const STEPS = 25;

const useStyles = makeStyles({
  progress: {
    display: "grid",
    gridTemplateColumns: "minmax(0, 1fr) auto",
    alignItems: "center",
    gap: tokens.spacingHorizontalM,
  },
  // A gliding bar is drawn anew in every frame, which takes time from the job.
  still: { transitionProperty: "none" },
});

function reveal(element: HTMLElement | null): void {
  element?.scrollIntoView({ block: "nearest" });
}

/** An action that may take long: it shows its progress, and can be cancelled. Its notice goes when `about` changes. */
export function useJob(about?: unknown): Job {
  const styles = useStyles();
  const action = useAction(about);
  const controller = useRef<AbortController>();
  const starter = useRef<Element | null>(null);
  const [stage, setStage] = useState<Stage>();
  const [cancelled, setCancelled] = useState(false);
  useEffect(() => () => controller.current?.abort(), []);

  const run: Job["run"] = (label, work) =>
    action.run(async () => {
      const { signal } = (controller.current = new AbortController());
      starter.current = document.activeElement;
      setCancelled(false);
      const finish = async (last: string): Promise<void> => {
        signal.throwIfAborted();
        setStage({ label: last });
        // So that the label is drawn before the host takes its time.
        await new Promise((resolve) => setTimeout(resolve, FRAME_MS));
      };
      const onProgress = (done: number): void => {
        const fraction = Math.floor(done * STEPS) / STEPS;
        setStage((now) => (now?.label === label && now.fraction === fraction ? now : { label, fraction }));
      };
      try {
        return await work({ signal, onProgress }, finish);
      } catch (error) {
        if (!signal.aborted) throw error;
        return setCancelled(true);
      } finally {
        setStage(undefined);
      }
    });

  const cancel = (): void => {
    controller.current?.abort();
    // The Cancel button is about to go, and the keyboard would lose its place.
    if (starter.current instanceof HTMLElement) starter.current.focus();
  };

  const status = stage ? (
    <div ref={reveal} className={styles.progress}>
      <Field label={stage.label}>
        <ProgressBar thickness="large" value={stage.fraction} bar={{ className: styles.still }} />
      </Field>
      {stage.fraction !== undefined && <Button onClick={cancel}>Cancel</Button>}
    </div>
  ) : cancelled ? (
    <Notice intent="info">Cancelled. Nothing was changed.</Notice>
  ) : (
    action.notice
  );

  return { run, busy: action.busy, status };
}

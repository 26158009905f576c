const NAME = "tparton.sheet";
const ASK_EVERY_MS = 1000;

export interface Handover {
  /** Called while another tab has the work and has not given it up. */
  onWaiting(): void;
  /** Another tab asks for the work. Resolves to whether this tab has saved it and let it go. */
  giveUp(): Promise<boolean>;
}

/** Resolves when this tab alone has the stored work, so that no tab ever saves over another's edits. */
export function takeOverFromOtherTabs({ onWaiting, giveUp }: Handover): Promise<void> {
  // A page on plain HTTP at another address than loopback has no locks.
  if (!navigator.locks) return Promise.resolve();
  const channel = new BroadcastChannel(NAME);
  channel.postMessage("wanted");
  const asking = setInterval(() => {
    channel.postMessage("wanted");
    onWaiting();
  }, ASK_EVERY_MS);

  return new Promise((taken) => {
    const hold = (release: () => void): void => {
      channel.onmessage = async () => {
        if (!(await giveUp())) return;
        channel.close();
        release();
      };
    };
    const proceed = (): void => {
      clearInterval(asking);
      taken();
    };
    navigator.locks
      .request(NAME, () => {
        proceed();
        return new Promise<void>(hold);
      })
      // A browser that refuses locks refuses storage too, and the page then says so.
      .catch(proceed);
  });
}

/** A failure to deliver text. `useAction` shows the text under its message, to be selected and copied. */
export class UndeliveredText extends Error {
  constructor(
    message: string,
    readonly text: string,
  ) {
    super(message);
  }
}

/** Excel on the web can deny an add-in's frame the clipboard API, and still allow this older way. */
function copyByCommand(text: string): boolean {
  let filled = false;
  const fill = (event: ClipboardEvent): void => {
    event.clipboardData?.setData("text/plain", text);
    filled = Boolean(event.clipboardData);
    event.preventDefault();
    event.stopImmediatePropagation();
  };
  window.addEventListener("copy", fill, { capture: true });
  try {
    // With nothing selected, WebKit can report success and send no event.
    return document.execCommand("copy") && filled;
  } finally {
    window.removeEventListener("copy", fill, { capture: true });
  }
}

async function copyByApi(text: string | Promise<string>): Promise<void> {
  if (typeof text === "string") return navigator.clipboard.writeText(text);
  if (typeof ClipboardItem === "undefined") return navigator.clipboard.writeText(await text);
  const blob = text.then((value) => new Blob([value], { type: "text/plain" }));
  blob.catch(() => {});
  return navigator.clipboard.write([new ClipboardItem({ "text/plain": blob })]);
}

/**
 * Resolves only if the text is on the clipboard. WebKit allows that only during the click, so call this before
 * any `await`, with a promise if the text is still to be read.
 */
export async function copyText(text: string | Promise<string>): Promise<void> {
  const copied = await copyByApi(text).then(
    () => true,
    () => false,
  );
  const value = await text;
  if (copied || copyByCommand(value)) return;
  throw new UndeliveredText("The pane is not allowed to use the clipboard: select the text below, and copy it.", value);
}

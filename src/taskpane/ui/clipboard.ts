/** Excel on the web can deny an add-in's frame the clipboard API, and still allow this older way. */
function copyByCommand(text: string): boolean {
  const fill = (event: ClipboardEvent): void => {
    event.clipboardData?.setData("text/plain", text);
    event.preventDefault();
    event.stopImmediatePropagation();
  };
  window.addEventListener("copy", fill, { capture: true });
  try {
    return document.execCommand("copy");
  } finally {
    window.removeEventListener("copy", fill, { capture: true });
  }
}

export async function copyText(text: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    if (!copyByCommand(text)) throw new Error("The browser does not let the pane copy: select the text and copy it.");
  }
}

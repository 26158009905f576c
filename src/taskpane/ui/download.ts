const KEEP_URL_MS = 60_000;

/** Hands a file to the browser's downloads. */
export function download(name: string, content: Blob): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(content);
  link.download = name;
  link.click();
  // Some browsers fetch the address only after the user has chosen a folder.
  setTimeout(() => URL.revokeObjectURL(link.href), KEEP_URL_MS);
}

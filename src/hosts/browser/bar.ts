const DRAWING_MS = 30;

export type Actions = Record<string, () => void | Promise<void>>;

export function element<T extends HTMLElement>(id: string): T {
  return document.getElementById(id) as T;
}

function reportingFailure(action: Actions[string]): () => Promise<void> {
  return async () => {
    try {
      await action();
    } catch (error) {
      showNotice((error as Error).message, { Close: hideNotice });
    }
  };
}

export function showStatus(text: string): void {
  element("status").textContent = text;
}

export function showTask(text: string): void {
  element("task").textContent = text;
}

/** Says in the bar what is being done, and lets the page draw that first. */
export async function whileShowing<T>(text: string, task: () => Promise<T>): Promise<T> {
  showTask(text);
  try {
    await new Promise((resolve) => setTimeout(resolve, DRAWING_MS));
    return await task();
  } finally {
    showTask("");
  }
}

/** Shows a message above the sheet, with a button for each action. */
export function showNotice(message: string, actions: Actions = {}): void {
  const text = Object.assign(document.createElement("span"), { textContent: message, role: "alert" });
  const buttons = Object.entries(actions).map(([textContent, action]) =>
    Object.assign(document.createElement("button"), { textContent, onclick: reportingFailure(action) }),
  );
  element("notice").replaceChildren(text, ...buttons);
  element("notice").hidden = false;
}

export function hideNotice(): void {
  element("notice").hidden = true;
}

export function enableButtons(actions: {
  new: Actions[string];
  download: Actions[string];
  xlsx: Actions[string];
  values: Actions[string];
  open(file: File): Promise<void>;
}): void {
  const picker = element<HTMLInputElement>("file");
  picker.onchange = reportingFailure(async () => {
    const [file] = picker.files ?? [];
    picker.value = "";
    if (file) await actions.open(file);
  });
  for (const [id, action] of Object.entries({ ...actions, open: () => picker.click() })) {
    Object.assign(element(id), { disabled: false, onclick: reportingFailure(action) });
  }
}

/** Takes the sheet and the pane out of use, for a tab whose work has gone elsewhere. */
export function closePage(): void {
  for (const id of ["bar", "sheet", "pane"]) element(id).inert = true;
}

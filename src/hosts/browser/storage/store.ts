import { createStore, get, set, type UseStore } from "idb-keyval";

const KEY = "workbook";
const RESCUE_KEY = "tparton.rescue";

let database: UseStore | undefined;
const sheetStore = (): UseStore => (database ??= createStore("tparton", "sheet"));

/** The stored text, if there is any. A rescue copy exists only while it is the newer one. */
export async function readStored(): Promise<string | undefined> {
  const stored = localStorage.getItem(RESCUE_KEY) ?? (await get<unknown>(KEY, sheetStore()));
  return stored === undefined || typeof stored === "string" ? stored : JSON.stringify(stored);
}

/** IndexedDB holds far more than localStorage, and a write that fails there leaves the earlier text whole. */
export async function writeStored(text: string): Promise<void> {
  const superseded = localStorage.getItem(RESCUE_KEY);
  await set(KEY, text, sheetStore());
  if (localStorage.getItem(RESCUE_KEY) === superseded) localStorage.removeItem(RESCUE_KEY);
}

/** For a page that is closing, and cannot wait for IndexedDB. Says whether the text fitted. */
export function writeRescue(text: string): boolean {
  try {
    localStorage.setItem(RESCUE_KEY, text);
    return true;
  } catch {
    return false;
  }
}

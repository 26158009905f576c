import { createContext, useSyncExternalStore } from "react";

export type Theme = "light" | "dark";

export const ThemeContext = createContext<Theme>("light");

const PREFERS_DARK = "(prefers-color-scheme: dark)";

function onPreferenceChange(listener: () => void): () => void {
  const query = matchMedia(PREFERS_DARK);
  query.addEventListener("change", listener);
  return () => query.removeEventListener("change", listener);
}

export function useSystemTheme(): Theme {
  return useSyncExternalStore(onPreferenceChange, () => (matchMedia(PREFERS_DARK).matches ? "dark" : "light"));
}

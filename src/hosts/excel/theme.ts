import type { Theme } from "../../taskpane/state/theme";

/** Office's theme, where it tells of one. Not every build sets `isDarkTheme`, but all give the background. */
export function officeTheme(): Theme | undefined {
  const channels = /^#?(\w\w)(\w\w)(\w\w)$/.exec(Office.context.officeTheme?.bodyBackgroundColor ?? "");
  if (!channels) return undefined;
  const [red, green, blue] = channels.slice(1).map((channel) => parseInt(channel, 16));
  return (red + green + blue) / 3 < 128 ? "dark" : "light";
}

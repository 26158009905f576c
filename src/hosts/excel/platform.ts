import type { Theme } from "../../taskpane/state/theme";
import type { Host } from "../../workbook";

const PLATFORMS: Record<string, string> = {
  PC: "for Windows",
  Mac: "for Mac",
  OfficeOnline: "on the web",
  iOS: "for iPad",
};
/** On the web a call or its result carries 5 MB (office-js#4654, #2786), and a number is at most 25 bytes of it. */
const WEB_FORMULA_CELLS = 180_000;

/** For what is newer than the manifest's requirement. */
export function hasExcelApi(version: string): boolean {
  return Office.context.requirements.isSetSupported("ExcelApi", version);
}

export function describeHost(): Host {
  const platform = String(Office.context.platform);
  let minor = 1;
  while (minor < 99 && hasExcelApi(`1.${minor + 1}`)) minor++;
  const version = Office.context.diagnostics?.version ?? "unknown";
  return {
    name: `Excel ${PLATFORMS[platform] ?? `(${platform})`}, version ${version}, ExcelApi 1.${minor}`,
    // Their WebKit view has no downloads (office-js#2700).
    downloads: platform !== "Mac" && platform !== "iOS",
    maxFormulaCells: platform === "OfficeOnline" ? WEB_FORMULA_CELLS : undefined,
  };
}

/** Office's theme, where it tells of one. Not every build sets `isDarkTheme`, but all give the background. */
export function officeTheme(): Theme | undefined {
  const channels = /^#?(\w\w)(\w\w)(\w\w)$/.exec(Office.context.officeTheme?.bodyBackgroundColor ?? "");
  if (!channels) return undefined;
  const [red, green, blue] = channels.slice(1).map((channel) => parseInt(channel, 16));
  return (red + green + blue) / 3 < 128 ? "dark" : "light";
}

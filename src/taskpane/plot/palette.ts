import { webDarkTheme, webLightTheme } from "@fluentui/react-components";
import type { Theme } from "../state/theme";

export interface Palette {
  paper: string;
  ink: string;
  axis: string;
  grid: string;
  series: string[];
}

function palette(theme: typeof webLightTheme, series: string[]): Palette {
  return {
    paper: theme.colorNeutralBackground1,
    ink: theme.colorNeutralForeground1,
    axis: theme.colorNeutralForeground3,
    grid: theme.colorNeutralStroke3,
    series,
  };
}

/** The series follow Okabe and Ito's hues, which stay apart for colour-blind readers. */
export const PALETTES: Record<Theme, Palette> = {
  light: palette(webLightTheme, ["#0072b2", "#d55e00", "#00875f", "#b5548a", "#a87400", "#5c5c5c"]),
  dark: palette(webDarkTheme, ["#56b4e9", "#ff8f4a", "#2fcb9b", "#e79cc6", "#f0d442", "#c2c2c2"]),
};

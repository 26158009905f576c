// Shapes to start from, so that nothing need be typed. Valence u and d are near these at 1 GeV.
import type { Cell } from "../../tables/cells";

export interface UsualShape {
  name: string;
  /** When to choose it. */
  advice: string;
  /** Its table, with "" in the empty cells. */
  cells: Cell[][];
}

type Row = [name: string, start: number, fixed?: "fixed"];

function usual(name: string, advice: string, texts: Record<string, string>, rows: Row[]): UsualShape {
  const all = [["Q0", "1 GeV"], ...Object.entries(texts), ["parameter", "value", "error"], ...rows];
  return { name, advice, cells: all.map(([first, second, third = ""]) => [first, second, third]) };
}

export const USUAL_SHAPES: UsualShape[] = [
  usual(
    "u and d, one power of x",
    "For asymmetries and charges, which seldom fix more.",
    { "u-ubar": "Nu*x^a*(1-x)^bu", "d-dbar": "Nd*x^a*(1-x)^bd" },
    [["Nu", 1], ["Nd", -1], ["a", 1], ["bu", 3, "fixed"], ["bd", 4, "fixed"]], // prettier-ignore
  ),
  usual(
    "u and d, one power of x and one of 1 − x",
    "For points that reach x = 0.5.",
    { "u-ubar": "Nu*x^a*(1-x)^b", "d-dbar": "Nd*x^a*(1-x)^(b+1)" },
    [["Nu", 1], ["Nd", -1], ["a", 1], ["b", 3]], // prettier-ignore
  ),
  usual(
    "u and d, each with its own powers",
    "For precise points of both, over a wide range of x.",
    { "u-ubar": "Nu*x^au*(1-x)^bu", "d-dbar": "Nd*x^ad*(1-x)^bd" },
    [["Nu", 1], ["au", 1], ["bu", 3], ["Nd", -1], ["ad", 1], ["bd", 4]], // prettier-ignore
  ),
  usual(
    "u alone",
    "For points of x·h1 of u.",
    { "u-ubar": "N*x^a*(1-x)^b" },
    [["N", 1], ["a", 1], ["b", 3]], // prettier-ignore
  ),
  usual(
    "d alone",
    "For points of x·h1 of d.",
    { "d-dbar": "N*x^a*(1-x)^b" },
    [["N", -1], ["a", 1], ["b", 4]], // prettier-ignore
  ),
];

import { stringify } from "yaml";
import type { Options } from "../../formulas/options/definitions";
import { short } from "../../numerics/errors";
import { Coupling } from "../../numerics/qcd/coupling";
import { ORDERS, OWN_FLAVOURS_KEY, OWN_OPTIONS_KEY, standaloneOptions } from "../sets/stated";
import { oneLine } from "./text";

export interface Grid {
  x: number[];
  /** The scales of each subgrid. */
  q: number[][];
  pids: number[];
}

const Z_MASS = 91.1876;

/** The scales at which a subgrid is evaluated. A threshold belongs to the side below it, so the next one starts just above. */
export function sidedScales({ q }: Grid): number[][] {
  return q.map((scales, subgrid) => scales.map((scale, at) => (subgrid > 0 && at === 0 ? scale * (1 + 1e-10) : scale)));
}

/** LHAPDF reads a line at a time, so each value stays on one. */
export function yamlLines(entries: Record<string, unknown>): string {
  const flat = { collectionStyle: "flow", lineWidth: 0, flowCollectionPadding: false } as const;
  return Object.entries(entries)
    .map(([key, value]) => `${key}: ${stringify(value, flat)}`)
    .join("");
}

interface About {
  q0: number;
  members: number;
  errorType: string;
  level?: number;
  authors?: string;
  reference?: string;
  /** Those that the table gave. */
  flavours: string[];
  options: Options;
}

export function writeInfo(grid: Grid, about: About): string {
  const { q0, members, errorType, level, authors = "", reference, flavours, options } = about;
  const { order, nf, mc, mb, mt, mur, kernel } = options;
  const what = kernel === "timelike" ? "A chiral-odd fragmentation function" : "Transversity";
  const hasLevel = errorType !== "replicas" && level !== undefined;
  const coupling = new Coupling(options);
  const alphas = (q: number): number => 2 * Math.PI * coupling.a(q);
  const scales = grid.q.flat();
  const qMax = scales.at(-1)!;
  return yamlLines({
    SetDesc: `${what}, evolved by tParton from ${flavours.join(", ")} at Q0 = ${short(q0)} GeV at ${order}${mur === 1 ? "" : `, mur = ${mur}`}`,
    // LHAPDF requires the key.
    Authors: oneLine(authors) || "Not stated",
    ...(reference && { Reference: oneLine(reference) }),
    Format: "lhagrid1",
    DataVersion: 1,
    NumMembers: members,
    Particle: 2212,
    Flavors: grid.pids,
    OrderQCD: ORDERS.indexOf(order),
    FlavorScheme: nf === "variable" ? "variable" : "fixed",
    NumFlavors: nf === "variable" ? 3 + [mc, mb, mt].filter((mass) => mass < qMax).length : nf,
    ErrorType: errorType,
    ...(hasLevel && { ErrorConfLevel: Number((100 * level).toPrecision(12)) }),
    // Transversity can be negative, whatever the user's LHAPDF does by default.
    ForcePositive: 0,
    XMin: grid.x[0],
    XMax: 1,
    QMin: scales[0],
    QMax: qMax,
    MZ: Z_MASS,
    MCharm: mc,
    MBottom: mb,
    MTop: mt,
    AlphaS_MZ: alphas(Z_MASS),
    AlphaS_OrderQCD: ORDERS.indexOf(order),
    AlphaS_Type: "ipol",
    AlphaS_Qs: scales,
    AlphaS_Vals: sidedScales(grid).flat().map(alphas),
    [OWN_OPTIONS_KEY]: standaloneOptions(options),
    [OWN_FLAVOURS_KEY]: flavours,
  });
}

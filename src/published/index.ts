// Figures computed from published results, which come with the product. A name's numbers never change.
import Papa from "papaparse";
import { numberedCells } from "../files/numbered";
import { InputError } from "../numerics/errors";
import { type Cell, quote } from "../tables/cells";
import type { Cells } from "../tables/description";
import charges from "./charges.csv";
import f1 from "./jam22-f1.csv";
import g1 from "./jam22-g1.csv";
import fragmentation from "./jamdiff-fragmentation.csv";
import noLattice from "./jamdiff-no-lattice.csv";
import jamdiff from "./jamdiff.csv";
import pv18 from "./pv18.csv";

export interface Published {
  name: string;
  kind: "transversity" | "f1" | "g1" | "fragmentation" | "charges";
  /** What it is, and how it was made from the original. */
  about: string;
  reference: string;
  csv: string;
}

const JAMDIFF = "Cocuzza et al. (JAM), INSPIRE 2670797 and 2691808";

const summary = (replicas: number): string =>
  `A summary of ${replicas} replicas, as their mean and principal components.`;

export const PUBLISHED: readonly Published[] = [
  { name: "JAMDiFF", kind: "transversity", about: summary(969), reference: JAMDIFF, csv: jamdiff },
  { name: "JAMDiFF no lattice", kind: "transversity", about: summary(975), reference: JAMDIFF, csv: noLattice },
  {
    name: "PV18",
    kind: "transversity",
    about: summary(600),
    reference: "Radici and Bacchetta, arXiv:1802.05212",
    csv: pv18,
  },
  {
    name: "JAM22 f1",
    kind: "f1",
    about: "The central unpolarised grid, thinned.",
    reference: "The JAM collaboration, JAM22-PDF_proton_nlo_pos",
    csv: f1,
  },
  {
    name: "JAM22 g1",
    kind: "g1",
    about: "The central helicity grid, thinned.",
    reference: "The JAM collaboration, JAM22-PPDF_proton_nlo_pos",
    csv: g1,
  },
  {
    name: "JAMDiFF fragmentation",
    kind: "fragmentation",
    about: "The mean dihadron fragmentation functions, thinned.",
    reference: JAMDIFF,
    csv: fragmentation,
  },
  {
    name: "charges",
    kind: "charges",
    about: "Tensor charges from the lattice, fits and models, with their errors added in quadrature.",
    reference: "The paper named in each row",
    csv: charges,
  },
];

const LABEL = /^# (\w+): (.*)\n/gm;

const read = new Map<Published, Cells>();

export function findPublished(name: string): Published | undefined {
  const wanted = name.trim().replace(/\s+/g, " ").toLowerCase();
  return PUBLISHED.find((table) => table.name.toLowerCase() === wanted);
}

function readCells({ name, about, reference, csv }: Published): Cells {
  const own = Object.fromEntries([...csv.matchAll(LABEL)].map(([, label, text]) => [label, text]));
  const labels = Object.entries({ name, ...own, reference, notes: about });
  const rows = Papa.parse<Cell[]>(csv.replace(LABEL, "").trim(), { delimiter: ",", dynamicTyping: true }).data;
  return numberedCells(name, [...labels.map((label) => rows[0].map((_, index) => label[index] ?? null)), ...rows]);
}

/** The same object at every call, so that what is calculated from it can be kept. */
export function publishedCells(name: string): Cells {
  const table = findPublished(name);
  if (!table) {
    const names = PUBLISHED.map((known) => `"${known.name}"`).join(", ");
    throw new InputError(`No published table is named ${quote(name)}: give one of ${names}.`);
  }
  if (!read.has(table)) read.set(table, readCells(table));
  return read.get(table)!;
}

import type { Cell } from "../../tables/cells";

const NAMESPACE = "TPARTON";

export interface Parameter {
  name: string;
  description?: string;
  type?: string;
  dimensionality?: "scalar" | "matrix";
  optional?: boolean;
}

interface Metadata {
  id: string;
  name: string;
  description?: string;
  parameters: Parameter[];
  options?: { excludeFromAutoComplete?: boolean };
}

/** A parameter of the type "any" gets the errors in its cells, as `allowErrorForDataTypeAny` asks of Excel. */
export type Passed = Cell | CellError;
type Implementation = (...values: (Passed | Passed[][])[]) => Cell | Cell[][];

/** A function of functions.js, with what functions.json says of it. `name` includes the namespace. */
export interface CustomFunction extends Metadata {
  call: Implementation;
}

/** An earlier name of a function works, and is never suggested. */
export const isOffered = ({ options }: Metadata): boolean => !options?.excludeFromAutoComplete;

/** Stands for CustomFunctions.Error. */
export class CellError extends Error {
  constructor(
    readonly code: string,
    message?: string,
  ) {
    super(message);
  }
}

function runScript(url: string): Promise<void> {
  return new Promise((resolve, reject) => {
    const script = Object.assign(document.createElement("script"), { src: url });
    script.onload = () => resolve();
    script.onerror = () => reject(new Error(`${url} could not be loaded.`));
    document.head.append(script);
  });
}

async function fetchMetadata(url: string): Promise<Metadata[]> {
  const response = await fetch(url, { cache: "no-cache" });
  if (!response.ok) throw new Error(`${url} could not be loaded.`);
  return (await response.json()).functions;
}

/** Loads the two files that Excel loads, and gives the script the two globals that it has there. */
export async function loadFunctions(getSetting: (name: string) => unknown): Promise<CustomFunction[]> {
  const implementations = new Map<string, Implementation>();
  Object.assign(globalThis, {
    CustomFunctions: {
      associate: (id: string, implementation: Implementation) => implementations.set(id, implementation),
      Error: CellError,
      ErrorCode: { invalidValue: "#VALUE!", notAvailable: "#N/A", invalidNumber: "#NUM!" },
    },
    Office: { context: { document: { settings: { get: getSetting } } } },
  });
  const [metadata] = await Promise.all([fetchMetadata("functions.json"), runScript("functions.js")]);
  return metadata.map((entry) => {
    const call = implementations.get(entry.id);
    if (!call) throw new Error(`functions.js does not define ${entry.id}.`);
    return { ...entry, name: `${NAMESPACE}.${entry.name}`, call };
  });
}

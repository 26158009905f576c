import type { Page } from "../sheet/page";

/** What the pane shows of an entry in functions.json, the metadata that Excel reads. */
interface FunctionMetadata {
  name: string;
  description: string;
  helpUrl: string;
  parameters: { name: string; description: string; optional?: boolean }[];
  /** A function that is excluded is an earlier name of another. */
  options?: { excludeFromAutoComplete?: boolean };
}

export interface FunctionHelp extends FunctionMetadata {
  example: string;
}

async function fetchJson<T>(file: string): Promise<T> {
  const response = await fetch(file).catch(() => undefined);
  if (!response?.ok) throw new Error(`The help could not be loaded, as ${file} cannot be reached.`);
  return response.json();
}

export async function loadHelp(): Promise<FunctionHelp[]> {
  const [{ functions }, examples] = await Promise.all([
    fetchJson<{ functions: FunctionMetadata[] }>("functions.json"),
    fetchJson<Record<string, string>>("examples.json"),
  ]);
  return functions
    .filter(({ options }) => !options?.excludeFromAutoComplete)
    .map((metadata) => ({ ...metadata, example: examples[metadata.name] }));
}

const TOPICS: Record<string, string[]> = {
  "From a table to a result": ["CURVE", "CHARGES", "COMPARE", "ASYMMETRY", "IMPACT", "FIT", "PUBLISHED"],
  Evolution: ["EVOLVE", "EVOLVEAT", "EVOLVEPAIR", "INTERPOLATE"],
  "Charges and moments": ["TENSORCHARGE", "MOMENT", "EVOLVEMOMENT"],
  "Uncertainties and measurements": ["BAND", "CHISQUARE", "WEIGHTS", "DIHADRON"],
  "The coupling and the kernels": ["ALPHAS", "GAMMA0", "GAMMA1", "GAMMA2", "SPLITTING"],
};
const OTHER_TOPIC = "Inputs and options";

export function byTopic(functions: FunctionHelp[]): [string, FunctionHelp[]][] {
  const topicOf = (name: string): string =>
    Object.keys(TOPICS).find((topic) => TOPICS[topic].includes(name)) ?? OTHER_TOPIC;
  return [...Object.keys(TOPICS), OTHER_TOPIC].map((topic) => [
    topic,
    functions.filter(({ name }) => topicOf(name) === topic),
  ]);
}

/** The page lies beside this one, wherever that is served. The address in the metadata is the one for Excel. */
export function helpLink({ helpUrl }: FunctionMetadata): string {
  return helpUrl.slice(helpUrl.lastIndexOf("/") + 1);
}

export function signature({ name, parameters }: FunctionMetadata): string {
  const names = parameters.map((parameter) => (parameter.optional ? `[${parameter.name}]` : parameter.name));
  return `TPARTON.${name}(${names.join(", ")})`;
}

/** On a sheet of its own, since how far an example spills is not known before it is calculated. */
export function examplePage({ name, description, example }: FunctionHelp): Page {
  return { name: `${name} example`, contents: [[description], [`A4 holds ${example}`], [], [{ formula: example }]] };
}

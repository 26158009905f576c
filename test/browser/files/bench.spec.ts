import { createRequire } from "node:module";
import { join } from "node:path";
import { expect, test } from "@playwright/test";

const load = createRequire(__filename);

test("the benchmark gets from its set to the plot", async () => {
  const { archive } = load("../../../bench/sets/make").makeSet(test.info().outputDir, 3);
  const { stages } = await load("../../../bench/sets/browser").timeImport(join(__dirname, "../../.."), archive);
  expect(stages).toMatch(/^opening [\d.]+ s .*, importing .*, plotting /);
});

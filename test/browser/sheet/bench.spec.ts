import { execFile } from "node:child_process";
import path from "node:path";
import { promisify } from "node:util";
import { expect, test } from "@playwright/test";

test("the sheet's benchmark gives a time for each piece of work", async () => {
  const script = path.join(__dirname, "..", "..", "..", "bench", "sheet.js");
  const { stdout } = await promisify(execFile)(process.execPath, [script, "--runs", "1"]);
  expect(stdout.trim().split("\n").slice(1)).toEqual(Array(7).fill(expect.stringMatching(/ [1-9]\d*$/)));
});

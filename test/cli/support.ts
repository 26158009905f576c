import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { transpose } from "../../src/tables/cells";
import type { Files } from "../files/support";

const COMMAND = join(__dirname, "../../lib/cli.js");

/** The built command, in a folder that is new for each test. */
export function useCommand() {
  let cwd: string;
  beforeEach(() => void (cwd = mkdtempSync(join(tmpdir(), "tparton-"))));
  afterEach(() => rmSync(cwd, { recursive: true }));
  const inFolder = (name: string) => join(cwd, name);

  function run(words: string[], input?: string | Uint8Array) {
    const { status, stdout, stderr } = spawnSync(process.execPath, [COMMAND, ...words], {
      cwd,
      input,
      encoding: "utf8",
    });
    const rows = stdout.split("\n").filter((line) => line !== "" && !line.startsWith("#"));
    return { status, stdout, stderr, columns: transpose(rows.map((line) => line.split(" ").map(Number))) };
  }

  return {
    run,
    inFolder,
    write: (files: Files) => Object.entries(files).forEach(([name, content]) => writeFileSync(inFolder(name), content)),
    /** `flags` are parted by spaces, and `options` is the text of --options. */
    evolve: (file: string, flags: string, options = "", input?: string | Uint8Array) =>
      run(["evolve", file, ...flags.split(" "), "--options", options], input),
  };
}

export function expectRefusal(result: { status: number | null; stdout: string; stderr: string }, message: RegExp) {
  expect(result.stderr).toMatch(/^tparton: .*\n$/);
  expect(result.stderr).toMatch(message);
  expect([result.status, result.stdout]).toEqual([1, ""]);
}

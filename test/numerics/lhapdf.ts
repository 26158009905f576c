import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";

const python = process.env.LHAPDF_PYTHON || "python3";
export const hasLhapdf = Boolean(process.env.LHAPDF_PYTHON) || spawnSync(python, ["-c", "import lhapdf"]).status === 0;

const START =
  'import json, sys, lhapdf\nlhapdf.setVerbosity(0)\nlhapdf.pathsPrepend(".")\ngiven = json.load(sys.stdin)';

/** Runs a script that makes `answer` from `given`, with the real LHAPDF and the sets in these files' lines. */
export function askLhapdf(files: Record<string, string[]>, script: string, given: unknown) {
  const cwd = mkdtempSync(join(tmpdir(), "tparton-"));
  try {
    for (const [name, lines] of Object.entries(files)) {
      mkdirSync(dirname(join(cwd, name)), { recursive: true });
      writeFileSync(join(cwd, name), `${lines.join("\n")}\n`);
    }
    const whole = [START, script, "print(json.dumps(answer))"].join("\n");
    return JSON.parse(execFileSync(python, ["-c", whole], { cwd, input: JSON.stringify(given), encoding: "utf8" }));
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

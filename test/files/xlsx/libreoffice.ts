import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";

export const hasLibreOffice = spawnSync("soffice", ["--version"]).status === 0;

/** What the real LibreOffice saves after opening a workbook. `format` is that of its --convert-to. */
export function convert(bytes: Uint8Array, format: string): Buffer {
  const folder = mkdtempSync(path.join(tmpdir(), "tparton-"));
  try {
    const [input, output] = [path.join(folder, "book.xlsx"), path.join(folder, "saved")];
    writeFileSync(input, bytes);
    const profile = `-env:UserInstallation=${pathToFileURL(path.join(folder, "profile"))}`;
    spawnSync("soffice", [profile, "--headless", "--convert-to", format, "--outdir", output, input]);
    return readFileSync(path.join(output, readdirSync(output)[0]));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

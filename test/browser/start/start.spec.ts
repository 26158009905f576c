import { readFileSync } from "node:fs";
import type { MockExcel } from "../../hosts/excel/support/host";
import { canMock, Machine } from "../../scripts/support/machine";
import { hasShared, sharedPath } from "../../support/shared";
import { errorOfPeak, reference } from "../pane/support";
import { openInExcel } from "../support/excel";
import { expect, test } from "../support/fixtures";

declare const excel: MockExcel;

test.use({ viewport: { width: 350, height: 800 } });

for (const platform of ["win32", "darwin"] as const) {
  test(`on a mock ${platform}, npm start serves a page that evolves the paper's file through office.js`, async ({
    page,
  }) => {
    test.skip(!canMock, "needs a POSIX shell");
    test.skip(!hasShared, "needs ../shared");
    const machine = await Machine.create(platform);
    try {
      await machine.run("npm start").printed(/The add-in is served at/);
      const [, url] = /<SourceLocation DefaultValue="([^"]+)"/.exec(machine.registered()[0])!;
      // The certificate is in the mock system's store, where the tests of the scripts check it, and not in Chromium's.
      const session = await page.context().newCDPSession(page);
      await session.send("Security.setIgnoreCertificateErrors", { ignore: true });
      await openInExcel(page, {}, url.replace("localhost", "127.0.0.1"));
      const lines = readFileSync(sharedPath("data", "tparton", "input_upd.dat"), "utf8")
        .trim()
        .split("\n");
      const rows = lines.map((line) => line.trim().split(/\s+/).map(Number));
      const [x, xf] = [0, 1].map((column) => rows.map((row) => [row[column]]));
      const { value } = await page.evaluate(
        ([x, xf]) => excel.call("EVOLVE", x, xf, 2, "200 GeV^2", "mellin", "preset=paper"),
        [x, xf],
      );
      const evolved = rows.map(([at], row) => [at, (value as number[][])[row][0]]).filter(([at]) => at > 0);
      const expected = reference("uv+dv", "preset=paper").filter((point) => point.x >= 1e-3);
      expect(errorOfPeak(evolved, 1, expected)).toBeLessThan(1e-7);
      await expect(page.getByRole("tab", { name: "Evolve" })).toBeVisible();
    } finally {
      await machine.remove();
    }
  });
}

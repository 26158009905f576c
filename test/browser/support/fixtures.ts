import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import path from "node:path";
import { test as base, expect } from "@playwright/test";
import sirv from "sirv";
import { Sheet } from "./sheet";

const DIST = path.join(__dirname, "..", "..", "..", "dist");
/** Every browser test runs under a sub-path, as on a static host. */
const SUB_PATH = "/sub/path";

interface Fixtures {
  /** The browser sheet, open and calculated, on its empty sheet "Sheet1". */
  sheet: Sheet;
  /** Uncaught errors, missing files and requests to other hosts. Any that a test leaves here fail it. */
  faults: string[];
}

export const test = base.extend<Fixtures, { site: string }>({
  site: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const files = sirv(DIST, { dev: true });
      const server = createServer((request, response) => {
        if (!request.url?.startsWith(`${SUB_PATH}/`)) return response.writeHead(404).end();
        request.url = request.url.slice(SUB_PATH.length);
        return files(request, response);
      });
      await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
      await use(`http://127.0.0.1:${(server.address() as AddressInfo).port}${SUB_PATH}/`);
      server.closeAllConnections();
      server.close();
    },
    { scope: "worker" },
  ],

  baseURL: ({ site }, use) => use(site),

  faults: [
    async ({ context }, use) => {
      const faults: string[] = [];
      context.on("weberror", (event) => faults.push(`Page error: ${event.error().stack ?? event.error()}`));
      context.on("response", (response) => {
        if (response.status() === 404 && !response.url().endsWith("favicon.ico"))
          faults.push(`Not found: ${response.url()}`);
      });
      await context.route(
        ({ protocol, hostname }) => protocol.startsWith("http") && hostname !== "127.0.0.1",
        (route) => {
          faults.push(`Outside request: ${route.request().url()}`);
          return route.abort();
        },
      );
      await use(faults);
      expect(faults).toEqual([]);
    },
    { auto: true },
  ],

  sheet: async ({ page }, use) => {
    const sheet = new Sheet(page);
    await sheet.open();
    await sheet.select("Sheet1!A1");
    await use(sheet);
  },
});

export { expect };

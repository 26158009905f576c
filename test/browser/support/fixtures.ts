import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import path from "node:path";
import { test as base, type BrowserContext, expect, type Page, type Request, type Response } from "@playwright/test";
import sirv from "sirv";
import { Sheet } from "./sheet";

const DIST = path.join(__dirname, "..", "..", "..", "dist");
/** Every browser test runs under a sub-path, as on a static host. */
const SUB_PATH = "/sub/path";
/** How a request fails that a test's route aborts. */
const ABORTED = "net::ERR_FAILED";
const UNRESOLVED = "net::ERR_NAME_NOT_RESOLVED";
/** What these do to a tab cannot be taken back, so no later test gets it. */
const LASTING = ["addInitScript", "exposeFunction", "route"] as const;
/** What these do lasts until the page loads anew. */
const UNTIL_RELOAD = ["addScriptTag", "addStyleTag", "evaluate"] as const;

/**
 * The one tab of a worker. Loading the sheet takes longer than most tests do, so a test gets the tab of the one before
 * it, with a new workbook and pane, if that test left a working sheet there. After a failure there is a new worker.
 */
class Tab {
  /** Whether it still shows the sheet of the test before. */
  isLeftOver = false;
  private page?: Page;
  private readonly used = new Set<string>();

  constructor(
    readonly context: BrowserContext,
    private readonly site: string,
  ) {}

  async take(): Promise<Page> {
    const earlier = this.context.pages();
    this.isLeftOver =
      earlier.length === 1 &&
      earlier[0] === this.page &&
      this.used.size === 0 &&
      (await new Sheet(this.page).isWorking());
    if (this.isLeftOver) return this.page!;
    const page = (this.page = await this.context.newPage());
    await Promise.all(earlier.map((other) => other.close()));
    await this.clearStorage();
    this.watch(page);
    return page;
  }

  private watch(page: Page) {
    this.used.clear();
    for (const name of [...LASTING, ...UNTIL_RELOAD]) {
      const method = (page[name] as (...values: unknown[]) => unknown).bind(page);
      Object.assign(page, { [name]: (...values: unknown[]) => (this.used.add(name), method(...values)) });
    }
    page.on("domcontentloaded", () => UNTIL_RELOAD.forEach((name) => this.used.delete(name)));
    const goto = page.goto.bind(page);
    page.goto = async (url, options) => {
      if (this.isLeftOver) await goto("about:blank").then(() => this.clearStorage());
      this.isLeftOver = false;
      return goto(url, options);
    };
  }

  private async clearStorage() {
    const session = await this.context.newCDPSession(this.page!);
    const origin = new URL(this.site).origin;
    await session.send("Storage.clearDataForOrigin", { origin, storageTypes: "indexeddb,local_storage" });
    await session.detach();
  }
}

interface Fixtures {
  /** The browser sheet, open and calculated, on its empty sheet "Sheet1". */
  sheet: Sheet;
  /** Uncaught errors, missing files and requests to other hosts. Any that a test leaves here fail it. */
  faults: string[];
}

export const test = base.extend<Fixtures, { site: string; tab: Tab }>({
  site: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const files = sirv(DIST, { dev: true, etag: true });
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

  tab: [
    async ({ playwright, launchOptions, headless, site }, use) => {
      // Only a profile on disk, here a temporary one, keeps compiled scripts from page to page.
      const context = await playwright.chromium.launchPersistentContext("", {
        ...launchOptions,
        headless,
        baseURL: site,
        permissions: ["clipboard-read", "clipboard-write"],
      });
      await use(new Tab(context, site));
      await context.close();
    },
    { scope: "worker" },
  ],

  baseURL: ({ site }, use) => use(site),

  context: ({ tab }, use) => use(tab.context),

  page: async ({ tab, viewport, colorScheme, reducedMotion }, use) => {
    const page = await tab.take();
    await page.setViewportSize(viewport!);
    await page.emulateMedia({ colorScheme, reducedMotion, forcedColors: null });
    await use(page);
    page.removeAllListeners("dialog").removeAllListeners("download").removeAllListeners("filechooser");
  },

  faults: [
    async ({ context }, use) => {
      const faults: string[] = [];
      // No other host resolves, so only a test's own route can answer such a request.
      const unanswered = new Set<Request>();
      const listeners = {
        weberror: (event: { error(): Error }) => faults.push(`Page error: ${event.error().stack ?? event.error()}`),
        request: (request: Request) => {
          const { protocol, hostname } = new URL(request.url());
          if (protocol.startsWith("http") && hostname !== "127.0.0.1") unanswered.add(request);
        },
        requestfailed: (request: Request) => {
          if (request.failure()?.errorText === UNRESOLVED && unanswered.delete(request))
            faults.push(`Outside request: ${request.url()}`);
        },
        response: (response: Response) => {
          unanswered.delete(response.request());
          if (response.status() === 404 && !response.url().endsWith("favicon.ico"))
            faults.push(`Not found: ${response.url()}`);
        },
      };
      for (const [event, listener] of Object.entries(listeners)) context.on(event as "close", listener as () => void);
      await use(faults);
      for (const [event, listener] of Object.entries(listeners)) context.off(event as "close", listener as () => void);
      for (const request of unanswered) {
        const isRouted = (await request.response().catch(() => null)) || request.failure()?.errorText === ABORTED;
        if (!isRouted) faults.push(`Outside request: ${request.url()}`);
      }
      expect(faults).toEqual([]);
    },
    { auto: true },
  ],

  sheet: async ({ page, tab }, use) => {
    const sheet = new Sheet(page);
    await (tab.isLeftOver ? sheet.reset() : sheet.open());
    await sheet.select("Sheet1!A1");
    tab.isLeftOver = false;
    await use(sheet);
  },
});

export { expect };

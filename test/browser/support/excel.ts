import path from "node:path";
import type { Page } from "@playwright/test";
import { buildSync } from "esbuild";
import { hostSetup, officeJsFile } from "../../hosts/excel/support/add-in";
import type { HostSetup } from "../../hosts/excel/support/host";

const OFFICE_JS_URL = "https://appsforoffice.microsoft.com/lib/1/hosted/";

/** Answers the page's requests for office.js, and for the files that it loads, from the npm copy. */
export async function serveOfficeJs(page: Page) {
  await page.route(`${OFFICE_JS_URL}**`, (route) =>
    route.fulfill({ path: officeJsFile(route.request().url().slice(OFFICE_JS_URL.length)) }),
  );
}

/** Opens Excel's own page in the mock Excel, which the page then has as `excel`. */
export async function openInExcel(page: Page, setup?: Partial<HostSetup>, url = "taskpane.html") {
  const entryPoints = [path.join(__dirname, "..", "..", "hosts", "excel", "support", "host.ts")];
  const [host] = buildSync({
    entryPoints,
    bundle: true,
    write: false,
    globalName: "host",
    target: "es2022",
  }).outputFiles;
  await page.addInitScript(`${host.text}
    window.excel = new host.MockExcel(${JSON.stringify(hostSetup(setup))});
    window.external = excel.external;`);
  await serveOfficeJs(page);
  await page.goto(url, { waitUntil: "domcontentloaded" });
}

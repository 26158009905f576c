import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import path from "node:path";
import { addInFiles } from "../../scripts/excel/server";
import { siteAddress, writeSite } from "../../scripts/site";
import { elements } from "../hosts/excel/support/add-in";

it.each(["https://example.org/", "https://example.org/a&b/$&/t%20p/"])("writes a site for %s", (address) => {
  const folder = mkdtempSync(path.join(tmpdir(), "tparton-site-"));
  try {
    writeSite(address, folder);
    const urlsIn = (xml?: string) =>
      elements("*", xml)
        .map((element) => element.getAttribute("DefaultValue") ?? "")
        .filter((value) => value.includes("://"));
    const urls = urlsIn(readFileSync(path.join(folder, "manifest.xml"), "utf8"));
    expect(urls).toHaveLength(urlsIn().length);
    const { functions } = JSON.parse(readFileSync(path.join(folder, "functions.json"), "utf8"));
    urls.push(...functions.map(({ helpUrl }: any) => helpUrl.replace(/#\w+$/, "")));
    expect(
      urls.filter((url) => !url.startsWith(address) || !existsSync(path.join(folder, url.slice(address.length)))),
    ).toEqual([]);
    expect(existsSync(path.join(folder, "index.html"))).toBe(true);
  } finally {
    rmSync(folder, { recursive: true });
  }
});

it("takes an address with or without its last slash", () => {
  expect(["https://example.org", "https://example.org/a b"].map(siteAddress)).toEqual([
    "https://example.org/",
    "https://example.org/a%20b/",
  ]);
});

it.each([undefined, "example.org", "http://example.org/", "https://example.org/?a=1", "https://me@example.org/"])(
  "refuses the address %s",
  (text) => {
    expect(() => siteAddress(text)).toThrow("npm run site -- https://");
  },
);

it("lets Excel fetch functions.json from the local server across origins", async () => {
  const server = createServer(addInFiles());
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  try {
    const response = await fetch(`http://127.0.0.1:${(server.address() as AddressInfo).port}/functions.json`);
    expect(response.headers.get("access-control-allow-origin")).toBe("*");
    expect(await response.json()).toHaveProperty("functions");
  } finally {
    server.closeAllConnections();
    server.close();
  }
});

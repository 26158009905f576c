import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import path from "node:path";
import { DEFAULT_PORT, serveSheet } from "../../../src/hosts/browser/server";
import { ROOT } from "../excel/support/add-in";

const options = { open: false, directory: path.join(ROOT, "dist") };
const addressOf = (server: Server) => server.address() as AddressInfo;
let server: Server;
let log: jest.SpyInstance;

beforeEach(() => {
  log = jest.spyOn(console, "log").mockImplementation();
});

afterEach(() => {
  log.mockRestore();
  server?.closeAllConnections();
  server?.close();
});

it("keeps its port, to which users' saved work belongs", () => {
  expect(DEFAULT_PORT).toBe(24090);
});

it("serves the built pages and nothing beside them, on loopback, and prints where", async () => {
  const served = await serveSheet({ ...options, port: 0 });
  server = served.server!;
  expect(addressOf(server).address).toBe("127.0.0.1");
  expect(log).toHaveBeenCalledWith(expect.stringContaining(served.url));
  expect(await (await fetch(served.url)).text()).toContain("<title>tParton</title>");
  expect((await fetch(`${served.url}functions.js`)).headers.get("cache-control")).toBe("no-cache");
  for (const file of ["package.json", "..%2Fpackage.json", "%"])
    expect((await fetch(served.url + file)).status).toBe(404);
});

it("points to a sheet that is running already", async () => {
  const first = await serveSheet({ ...options, port: 0 });
  server = first.server!;
  expect(await serveSheet({ ...options, port: addressOf(server).port })).toEqual({ url: first.url });
});

it("does not move to another port, where the saved work would be missing", async () => {
  server = createServer((_, response) => response.end());
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  await expect(serveSheet({ ...options, port: addressOf(server).port })).rejects.toThrow("in use by another program");
});

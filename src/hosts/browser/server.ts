import { existsSync } from "node:fs";
import { createServer, type RequestListener, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import path from "node:path";
import sirv from "sirv";
import { InputError } from "../../numerics/errors";

/** A browser keeps saved work by address, so neither the host nor this port may ever change. */
export const DEFAULT_PORT = 24090;
const HOST = "127.0.0.1";
const SIGNATURE = "x-tparton-sheet";
const PROBE_TIMEOUT_MS = 3000;

export interface ServeOptions {
  /** 0 takes any free port. */
  port?: number;
  /** Whether to open the sheet in the default browser. It does unless this is false. */
  open?: boolean;
  /** The built pages. By default, those of this package. */
  directory?: string;
}

function serveFiles(directory: string): RequestListener {
  // `dev` looks each file up when it is asked for, so that a new build is served without a restart.
  const files = sirv(directory, { dev: true, etag: true });
  return (request, response) => {
    response.setHeader(SIGNATURE, "1");
    files(request, response);
  };
}

function listen(server: Server, port: number): Promise<void> {
  return new Promise((resolve, reject) => server.once("error", reject).listen(port, HOST, resolve));
}

async function isSheet(url: string): Promise<boolean> {
  const request = { method: "HEAD", redirect: "manual", signal: AbortSignal.timeout(PROBE_TIMEOUT_MS) } as const;
  return fetch(url, request).then(
    (response) => response.headers.has(SIGNATURE),
    () => false,
  );
}

async function openInBrowser(url: string): Promise<void> {
  try {
    const { default: open } = await import("open");
    (await open(url)).once("error", () => {});
  } catch {
    // A machine without a browser: the address is printed already.
  }
}

/**
 * Serves the browser sheet on loopback, prints its address and opens it.
 * Resolves once it listens. `server` is left out if the sheet was being served on that port already.
 */
export async function serveSheet(options: ServeOptions = {}): Promise<{ url: string; server?: Server }> {
  const { port = DEFAULT_PORT, open = true, directory = path.join(__dirname, "..", "dist") } = options;
  if (!existsSync(path.join(directory, "index.html"))) {
    throw new InputError(`The browser sheet is missing from ${directory}: run npm run build.`);
  }
  let server: Server | undefined = createServer(serveFiles(directory));
  let url = `http://${HOST}:${port}/`;
  try {
    await listen(server, port);
    url = `http://${HOST}:${(server.address() as AddressInfo).port}/`;
    console.log(`The tParton sheet is at ${url} (Ctrl+C stops it).`);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code !== "EADDRINUSE" && code !== "EACCES") throw error;
    if (code === "EACCES" || !(await isSheet(url))) {
      const cause = code === "EACCES" ? "is not open to this user" : "is in use by another program";
      throw new InputError(`Port ${port} ${cause}: choose another with --port (each port has its own saved work).`);
    }
    server = undefined;
    console.log(`The tParton sheet is already running at ${url}`);
  }
  if (open) await openInBrowser(url);
  return { url, server };
}

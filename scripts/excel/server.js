const { createHash } = require("node:crypto");
const fs = require("node:fs");
const https = require("node:https");
const path = require("node:path");
const { ROOT } = require("../run");

const SIGNATURE = "x-tparton-add-in";
/** Tells this clone's server from another's. */
const CLONE = createHash("sha256").update(ROOT).digest("hex").slice(0, 16);
/** The server runs for as long as this file is there, so that `npm stop` has no process to find. */
const MARKER = path.join(ROOT, ".cache", "serving");
const POLL_MS = 200;
const PROBE_TIMEOUT_MS = 3000;

/** @returns {import("node:http").RequestListener} */
function addInFiles() {
  const files = require("sirv")(path.join(ROOT, "dist"), { dev: true, etag: true });
  return (request, response) => {
    // Excel fetches functions.json from a page of its own (OfficeDev/office-js#3970).
    response.setHeader("Access-Control-Allow-Origin", "*");
    response.setHeader(SIGNATURE, CLONE);
    files(request, response);
  };
}

/**
 * @param {number} port
 * @param {Buffer} ca
 * @returns {Promise<boolean>}
 */
function isServedAlready(port, ca) {
  const request = { host: "127.0.0.1", port, ca, method: "HEAD", signal: AbortSignal.timeout(PROBE_TIMEOUT_MS) };
  return new Promise((resolve) => {
    https
      .request({ ...request, agent: false }, (response) => resolve(response.resume().headers[SIGNATURE] === CLONE))
      .once("error", () => resolve(false))
      .end();
  });
}

/**
 * Serves dist/ on loopback. Gives the function that stops it, or nothing if an earlier start still serves it.
 * @param {number} port
 * @returns {Promise<(() => void) | undefined>}
 */
async function serveAddIn(port) {
  console.log("Excel needs HTTPS. Once in 30 days, the system asks whether to trust a certificate for localhost.");
  const certificates = await require("office-addin-dev-certs").getHttpsServerOptions();
  if (await isServedAlready(port, certificates.ca)) return undefined;

  const servers = [];
  /** @type {NodeJS.Timeout | undefined} */
  let watch = undefined;
  const stop = () => {
    clearInterval(watch);
    for (const server of servers) server.close().closeAllConnections();
  };
  // localhost is both. Another program on either would answer Excel in our place.
  for (const host of ["127.0.0.1", "::1"]) {
    const server = https.createServer(certificates, addInFiles());
    servers.push(server);
    const code = await new Promise((resolve) =>
      server.once("error", ({ code }) => resolve(code)).listen(port, host, resolve),
    );
    const lacksIPv6 = host === "::1" && (code === "EADDRNOTAVAIL" || code === "EAFNOSUPPORT");
    if (!code || lacksIPv6) continue;
    stop();
    throw new Error(`The add-in needs port ${port}, which is not free (${code}): stop the program that uses it.`);
  }
  try {
    fs.mkdirSync(path.dirname(MARKER), { recursive: true });
    fs.writeFileSync(MARKER, "");
  } catch (error) {
    stop();
    throw error;
  }
  watch = setInterval(() => fs.existsSync(MARKER) || stop(), POLL_MS);
  return stop;
}

function stopServing() {
  fs.rmSync(MARKER, { force: true });
}

module.exports = { addInFiles, serveAddIn, stopServing };

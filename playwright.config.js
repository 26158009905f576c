const { defineConfig } = require("@playwright/test");
const { findBrowser } = require("./scripts/browser");

module.exports = defineConfig({
  testDir: "test/browser",
  testMatch: "**/*.spec.ts",
  timeout: 180_000,
  expect: { timeout: 30_000 },
  forbidOnly: true,
  // A click is lost if the worker's plot arrives and moves its button meanwhile. The summary names each such test.
  retries: 1,
  workers: 2,
  reporter: "list",
  use: {
    viewport: { width: 1400, height: 900 },
    screenshot: "only-on-failure",
    launchOptions: {
      executablePath: findBrowser(),
      args: [
        // No name or address but loopback resolves, so neither a page nor the browser's own services can reach out.
        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
        "--disable-gpu",
      ],
    },
  },
});

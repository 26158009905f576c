const { defineConfig } = require("@playwright/test");
const { findBrowser } = require("./scripts/browser");

module.exports = defineConfig({
  testDir: "test/browser",
  testMatch: "**/*.spec.ts",
  timeout: 180_000,
  expect: { timeout: 30_000 },
  forbidOnly: true,
  workers: 1,
  reporter: "list",
  use: {
    viewport: { width: 1400, height: 900 },
    screenshot: "only-on-failure",
    permissions: ["clipboard-read", "clipboard-write"],
    launchOptions: {
      executablePath: findBrowser(),
      // No name but loopback resolves, so the browser's own services cannot reach out either.
      args: ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
    },
  },
});

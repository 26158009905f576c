// Preloaded into the project's own scripts, which then take this machine for another. npm and the stand-ins do not.
const { MOCK_PROJECT, MOCK_PLATFORM, MOCK_NODE } = process.env;

if (process.argv[1]?.startsWith(MOCK_PROJECT)) {
  if (MOCK_NODE) Object.defineProperty(process.versions, "node", { value: MOCK_NODE });
  Object.defineProperty(process, "platform", { value: MOCK_PLATFORM });
}

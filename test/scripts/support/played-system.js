// Preloaded into the project's own scripts, which then take this machine for another. npm and the stand-ins do not.
const { PLAYED_PROJECT, PLAYED_PLATFORM, PLAYED_NODE } = process.env;

if (process.argv[1]?.startsWith(PLAYED_PROJECT)) {
  if (PLAYED_NODE) Object.defineProperty(process.versions, "node", { value: PLAYED_NODE });
  Object.defineProperty(process, "platform", { value: PLAYED_PLATFORM });
}

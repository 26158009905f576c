import { run } from "./program";

// A reader such as `head` may close the pipe early.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code === "EPIPE") return;
  process.stderr.write(`tparton: The output cannot be written (${error.code}).\n`);
  process.exitCode = 1;
});

void run(process.argv.slice(2)).then((code) => (process.exitCode ||= code));

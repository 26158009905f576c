// The commands of Windows and macOS that starting calls. Their registry and certificate store are files in MOCK_STATE.
const { spawnSync } = require("node:child_process");
const { X509Certificate } = require("node:crypto");
const fs = require("node:fs");
const path = require("node:path");

const [name, ...args] = process.argv.slice(2);
const stateFile = (file) => path.join(process.env.MOCK_STATE, file);
const STORE = stateFile("trusted.crt");

function fail(message) {
  console.error(message);
  process.exit(1);
}

function trusted() {
  return fs.existsSync(STORE) ? fs.readFileSync(STORE, "utf8") : "";
}

function trust(file) {
  if (process.env.MOCK_FAULT === "certificate") fail("The authorization was canceled by the user.");
  fs.copyFileSync(file, STORE);
}

function reg([action, key, ...flags]) {
  const registry = JSON.parse(fs.readFileSync(stateFile("registry.json"), "utf8"));
  const flag = (letter) => (flags.includes(letter) ? flags[flags.indexOf(letter) + 1] : undefined);
  const value = flags.includes("/ve") ? "(Default)" : flag("/v");
  if (action.toUpperCase() === "ADD") {
    if (process.env.MOCK_FAULT === "registry") fail("ERROR: Access is denied.");
    registry[key] = { ...registry[key], [value]: [flag("/t"), flag("/d")] };
  } else if (!registry[key] || (value && !registry[key][value])) {
    fail("ERROR: The system was unable to find the specified registry key or value.");
  } else if (action.toUpperCase() === "QUERY") {
    const lines = Object.entries(registry[key]).filter(([each]) => !value || each === value);
    return console.log(["", key, ...lines.map((line) => `    ${line.flat().join("    ")}`), ""].join("\r\n"));
  } else if (value) delete registry[key][value];
  else delete registry[key];
  fs.writeFileSync(stateFile("registry.json"), JSON.stringify(registry));
}

function powershell(words) {
  const after = (flag) => words[words.indexOf(flag) + 1];
  if (words.includes("-EncodedCommand")) {
    return open([/"(.*)"/.exec(Buffer.from(after("-EncodedCommand"), "base64").toString("utf16le"))[1]]);
  }
  const script = after("-File").replaceAll("\\", "/");
  if (!fs.existsSync(path.normalize(script.replace("lib/../", "")))) fail(`${script} does not exist.`);
  if (script.endsWith("/install.ps1")) trust(words.at(-1));
  else if (script.endsWith("/uninstall.ps1")) fs.rmSync(STORE, { force: true });
  else console.log(`${after("-OutputMarker")}\n${trusted() && new X509Certificate(trusted()).subject}`);
}

function open(words) {
  fs.appendFileSync(stateFile("opened"), `${words.at(-1)}\n`);
}

function cmd(words) {
  if (words[1] === "start") return open(words);
  const [program, ...rest] = [
    ...words
      .at(-1)
      .slice(1, -1)
      .matchAll(/"([^"]*)"|\S+/g),
  ].map((m) => m[1] ?? m[0]);
  process.exit(spawnSync(program, rest, { stdio: "inherit" }).status ?? 1);
}

function security([action, ...rest]) {
  if (action === "add-trusted-cert") trust(rest.at(-1));
  else if (action === "delete-certificate") fs.rmSync(STORE);
  else if (rest.includes("-Z")) console.log(trusted() && "SHA-1 hash: 00");
  else console.log(trusted());
}

const sudo = ([program, ...rest]) => process.exit(spawnSync(program, rest, { stdio: "inherit" }).status ?? 1);

({ reg, powershell, open, cmd, security, sudo })[name](args);

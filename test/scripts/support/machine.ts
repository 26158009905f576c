import { execFileSync, spawn } from "node:child_process";
import fs from "node:fs";
import { get } from "node:https";
import { type AddressInfo, connect, createServer } from "node:net";
import { tmpdir } from "node:os";
import path from "node:path";

const ROOT = path.join(__dirname, "..", "..", "..");
const PROJECT = [
  "package.json",
  "package-lock.json",
  "manifest.xml",
  "tsconfig.json",
  "tsconfig.lib.json",
  "webpack.config.js",
];
const FOLDERS = ["scripts", "patches", "src", "assets", "dist", "lib"];
const EXCEL_KEY = "HKLM\\SOFTWARE\\Microsoft\\Windows\\CurrentVersion\\App Paths\\excel.exe";
export const DEVELOPER_KEY = "HKCU\\SOFTWARE\\Microsoft\\Office\\16.0\\Wef\\Developer";

/** The stand-ins are shell scripts. */
export const canMock = process.platform !== "win32";

export type Platform = "win32" | "darwin" | "linux";

export async function freePort() {
  const server = createServer();
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  const { port } = server.address() as AddressInfo;
  await new Promise((resolve) => server.close(resolve));
  return port;
}

export function isListening(port: number) {
  return new Promise<boolean>((resolve) => {
    const socket = connect(port, "127.0.0.1", () => resolve(Boolean(socket.destroy())));
    socket.once("error", () => resolve(false));
  });
}

/** A built clone on a mock system, with a home, a registry and a certificate store of its own. */
export class Machine {
  readonly folder = fs.realpathSync(fs.mkdtempSync(path.join(tmpdir(), "tparton-machine-")));
  readonly project = this.path("my clone");
  readonly wef = this.path("home/Library/Containers/com.microsoft.Excel/Data/Documents/wef");
  private readonly running = new Set<{ end(): Promise<unknown> }>();

  /** The clone's manifest names a free port, so that a developer's own start is not in the way. */
  static async create(platform: Platform, { hasExcel = true } = {}) {
    return new Machine(platform, await freePort(), hasExcel);
  }

  private constructor(
    readonly platform: Platform,
    readonly port: number,
    hasExcel: boolean,
  ) {
    for (const entry of [...PROJECT, ...FOLDERS]) {
      fs.cpSync(path.join(ROOT, entry), path.join(this.project, entry), { recursive: true });
    }
    fs.symlinkSync(fs.realpathSync(path.join(ROOT, "node_modules")), path.join(this.project, "node_modules"));
    this.replaceManifest((xml) => xml.replaceAll("localhost:3000", `localhost:${port}`));
    // The build is made to count as that of the new manifest.
    const metadata = this.read("my clone/dist/functions.json");
    this.write("my clone/dist/functions.json", metadata.replaceAll("localhost:3000", `localhost:${port}`));
    this.markBuilt();
    for (const folder of ["home", "temp"]) fs.mkdirSync(this.path(folder));
    this.write("state/registry.json", JSON.stringify(hasExcel ? { [EXCEL_KEY]: {} } : {}));
    if (hasExcel) fs.mkdirSync(this.path("home/Applications/Microsoft Excel.app"), { recursive: true });
    const commands = {
      win32: ["bin/reg", "bin/cmd", "bin/powershell", "windows/system32/reg.exe"].concat(
        "windows\\System32\\WindowsPowerShell\\v1.0\\powershell.exe",
      ),
      darwin: ["bin/open", "bin/security", "bin/sudo"],
      linux: [],
    };
    // On a Mac, sh is bash.
    if (platform === "darwin") this.program("bin/sh", 'exec /bin/bash "$@"');
    for (const file of commands[platform]) {
      const name = /(\w+)(\.exe)?$/.exec(file)![1];
      this.program(file, `exec "${process.execPath}" "${path.join(__dirname, "system-command.js")}" ${name} "$@"`);
    }
  }

  path(file: string) {
    return path.join(this.folder, file);
  }

  write(file: string, text: string, mode?: number) {
    fs.mkdirSync(path.dirname(this.path(file)), { recursive: true });
    fs.writeFileSync(this.path(file), text, { mode });
  }

  read(file: string) {
    return fs.existsSync(this.path(file)) ? fs.readFileSync(this.path(file), "utf8") : "";
  }

  program(file: string, script: string) {
    this.write(file, `#!/bin/sh\n${script}\n`, 0o755);
  }

  markBuilt() {
    const script = 'JSON.stringify(require("./scripts/build").hashInputs())';
    this.write(
      "my clone/dist/.built",
      execFileSync(process.execPath, ["-p", script], { cwd: this.project }).toString().trim(),
    );
  }

  /** As git or an editor does: by a new file. */
  replaceManifest(change: (xml: string) => string) {
    const xml = change(this.read("my clone/manifest.xml"));
    fs.rmSync(this.path("my clone/manifest.xml"));
    this.write("my clone/manifest.xml", xml);
  }

  registry(): Record<string, Record<string, [type: string, data: string]>> {
    return JSON.parse(this.read("state/registry.json"));
  }

  /** The manifests that Excel would find. */
  registered() {
    const inWef = fs.existsSync(this.wef) ? fs.readdirSync(this.wef).map((name) => path.join(this.wef, name)) : [];
    const inRegistry = Object.values(this.registry()[DEVELOPER_KEY] ?? {}).map(([, file]) => file);
    return (this.platform === "win32" ? inRegistry : inWef).map((file) => fs.readFileSync(file, "utf8"));
  }

  /** The files and addresses that the system was asked to open, once there are so many. */
  async opened(count = 1) {
    const list = () => this.read("state/opened").split("\n").filter(Boolean);
    while (list().length < count) await new Promise((resolve) => setTimeout(resolve, 20));
    return list();
  }

  /** A request by a client that trusts only what is in the system's store. */
  fetch(url: string) {
    return new Promise<{ status?: number; headers: Record<string, unknown> }>((resolve, reject) => {
      get(url, { ca: this.read("state/trusted.crt"), agent: false }, (response) =>
        resolve({ status: response.resume().statusCode, headers: response.headers }),
      ).once("error", reject);
    });
  }

  /** Runs a command line in the clone. */
  run(command: string, env: Record<string, string> = {}) {
    const inherited = Object.entries(process.env).filter(([name]) => !/^npm_/i.test(name));
    const child = spawn(command, {
      shell: true,
      // Its own group, so that Ctrl+C can be sent as a terminal sends it.
      detached: true,
      cwd: this.project,
      stdio: ["ignore", "pipe", "pipe"],
      env: {
        ...Object.fromEntries(inherited),
        PATH: `${this.path("bin")}${path.delimiter}${process.env.PATH}`,
        HOME: this.path("home"),
        TEMP: this.path("temp"),
        TMPDIR: this.path("temp"),
        windir: this.path("windows"),
        SYSTEMROOT: this.path("windows"),
        comspec: "cmd",
        npm_config_update_notifier: "false",
        NODE_OPTIONS: `--require "${path.join(__dirname, "mock-system.js")}"`,
        MOCK_PROJECT: this.project,
        MOCK_PLATFORM: this.platform === "linux" ? process.platform : this.platform,
        MOCK_STATE: this.path("state"),
        ...env,
      },
    });
    let output = "";
    const streams = [child.stdout, child.stderr].map((stream) => stream.on("data", (data) => (output += data)));
    const ended = new Promise<{ code: number | null; output: string }>((resolve) =>
      child.once("close", (code) => resolve({ code, output })),
    );
    const job = {
      ended,
      /** Waits for it to print this, and fails if it ends first. */
      printed: (pattern: RegExp) =>
        new Promise<RegExpExecArray>((resolve, reject) => {
          const look = () => pattern.test(output) && resolve(pattern.exec(output)!);
          streams.forEach((stream) => stream.on("data", look));
          void ended.then(() => reject(new Error(`${command} ended without ${pattern}:\n${output}`)));
          look();
        }),
      end: () => {
        if (this.running.has(job)) process.kill(-child.pid!, "SIGINT");
        return ended;
      },
    };
    this.running.add(job);
    void ended.then(() => this.running.delete(job));
    return job;
  }

  async remove() {
    await Promise.all([...this.running].map((job) => job.end()));
    fs.rmSync(this.folder, { recursive: true, force: true });
  }
}

import fs from "node:fs";
import path from "node:path";
import { parse } from "yaml";
import { findBrowser } from "../../scripts/browser";
import { readProjectFile, ROOT } from "../hosts/excel/support/add-in";
import { canMock, Machine } from "./support/machine";

const { scripts, devDependencies } = JSON.parse(readProjectFile("package.json"));

let machine: Machine;
afterEach(() => machine?.remove());

/** Puts packages that hold only their versions, and these commands, in place of the real ones. */
function standIn(commands: Record<string, string> = {}) {
  const patched = machine.read("my clone/node_modules/.patched");
  fs.rmSync(machine.path("my clone/node_modules"));
  machine.write("my clone/node_modules/.patched", patched);
  machine.write("my clone/node_modules/.package-lock.json", "{}");
  for (const [name, version] of Object.entries(devDependencies)) {
    machine.write(`my clone/node_modules/${name}/package.json`, JSON.stringify({ version, bin: "bin.js" }));
    machine.write(`my clone/node_modules/${name}/bin.js`, commands[name] ?? "");
  }
}

(canMock ? describe : describe.skip)("the npm commands (need a POSIX shell)", () => {
  it.each(["linux", "win32"] as const)(
    "install from the lock file on %s, once, and stop if that fails",
    async (system) => {
      machine = await Machine.create(system);
      standIn();
      machine.program("bin/npm", `echo "$@" >> "${machine.path("calls")}"; exit $FAILS`);
      expect((await machine.run(scripts.build).ended).code).toBe(0);
      expect(machine.read("calls")).toBe("");

      machine.write("my clone/node_modules/react/package.json", '{ "version": "0.0.1" }');
      expect((await machine.run(scripts.build, { FAILS: "0" }).ended).code).toBe(0);
      expect(machine.read("calls")).toMatch(/^ci --include=dev --ignore-scripts .*\n$/);
      expect(await machine.run(scripts.build, { FAILS: "1" }).ended).toEqual({
        code: 1,
        output: expect.stringMatching(/The dependencies could not be installed\.\n$/),
      });
    },
  );

  it("patch what npm install has left, and install afresh after a patch has changed or failed", async () => {
    machine = await Machine.create("linux");
    const calls = machine.path("calls");
    standIn({
      "patch-package": `require("fs").appendFileSync("${calls}", "patch\\n"); process.exit(Number(process.env.FAILS));`,
    });
    machine.program("bin/npm", `echo "$1" >> "${calls}"`);
    const install = async (FAILS = "0") => {
      machine.write("calls", "");
      const { code } = await machine.run(`node -e 'require("./scripts/install").install()'`, { FAILS }).ended;
      return [code, machine.read("calls")];
    };
    fs.rmSync(machine.path("my clone/node_modules/.patched"));
    expect(await install()).toEqual([0, "patch\n"]);
    expect(await install()).toEqual([0, ""]);
    machine.write("my clone/patches/react+18.3.1.patch", "a change");
    expect(await install("1")).toEqual([1, "ci\npatch\n"]);
    expect(await install()).toEqual([0, "ci\npatch\n"]);
  });

  it("site writes a site, and each build makes only what it needs of what has changed", async () => {
    machine = await Machine.create("linux");
    expect((await machine.run("npm run site -- https://example.org/t").ended).code).toBe(0);
    expect(machine.read("my clone/site/manifest.xml")).toContain("https://example.org/t/taskpane.html");

    const edit = (file: string, text: string) => fs.appendFileSync(machine.path(`my clone/src/${file}`), text);
    const built = async (name: string) => {
      const { code, output } = await machine.run(scripts[name]).ended;
      return [code, /Building tParton: (.*)…/.exec(output)?.[1]];
    };
    const scriptOf = (page: string) =>
      machine.read(
        `my clone/dist/${/<script [^>]*src="(scripts[^"]+)"/.exec(machine.read(`my clone/dist/${page}`))![1]}`,
      );

    edit("hosts/browser/main.ts", 'console.log("a new sheet");');
    expect(await built("build:excel")).toEqual([0, undefined]);
    expect(await built("build:sheet")).toEqual([0, "sheet, lib"]);
    expect(scriptOf("index.html")).toContain("a new sheet");

    edit("functions/functions.ts", 'console.log("a new function");');
    expect(await built("build:functions")).toEqual([0, "functions"]);
    expect(machine.read("my clone/dist/functions.js")).toContain("a new function");

    edit("hosts/excel/main.ts", 'console.log("a new page");');
    expect((await built("build:dev"))[0]).toBe(0);
    expect(scriptOf("taskpane.html")).toContain('console.log("a new page");\n');

    edit("functions/functions.ts", "\n/** @customfunction */\nexport function bare(): number { return 1; }");
    for (let time = 0; time < 2; time++) {
      expect(await machine.run(scripts["build:functions"]).ended).toEqual({
        code: 1,
        output: expect.stringContaining("BARE has no @example"),
      });
    }
  }, 300_000);

  it.each([
    ["linux", "lib/node_modules"],
    ["win32", "node_modules"],
  ] as const)("prepare mends a global install from git on %s", async (system, modules) => {
    machine = await Machine.create(system);
    const [clone, installed] = [machine.path("git-clone1"), machine.path(`prefix/${modules}/tparton`)];
    fs.renameSync(machine.project, clone);
    fs.mkdirSync(machine.project);
    fs.mkdirSync(path.dirname(installed), { recursive: true });
    fs.symlinkSync(clone, installed);
    const npm = { npm_config_global: "true", npm_config_global_prefix: machine.path("prefix"), MOCK_PROJECT: clone };
    expect((await machine.run(`cd "${clone}" && ${scripts.prepare}`, npm).ended).code).toBe(0);
    expect([fs.lstatSync(installed).isDirectory(), fs.existsSync(`${clone}/lib/cli.js`)]).toEqual([true, true]);
  });

  it("test totals its tools, gets a browser if there is none, and fails with any of them", async () => {
    machine = await Machine.create("win32");
    const write = (file: string, report: unknown) =>
      `require("fs").writeFileSync(${file}, '${JSON.stringify(report)}');`;
    standIn({
      eslint: "process.exitCode = Number(process.env.LINT);",
      jest: write('process.argv.at(-1).split("=")[1]', {
        testResults: [{ assertionResults: ["passed", "pending"].map((status) => ({ fullName: status, status })) }],
      }),
      "@playwright/test": `if (process.argv[2] === "install") process.exit(Number(process.env.DOWNLOAD));
        ${write("process.env.PLAYWRIGHT_JSON_OUTPUT_FILE", { specs: [{ tests: [{ status: "expected", annotations: [] }] }] })}`,
    });
    const ending = async (LINT: string, DOWNLOAD: string) => {
      const { code, output } = await machine.run(scripts.test, { LINT, DOWNLOAD, TPARTON_BROWSER: "" }).ended;
      return [code, output.slice(output.indexOf("Skipped"))];
    };
    expect(await ending("0", "0")).toEqual([0, "Skipped: pending\n4 passed, 0 failed\n"]);
    expect(await ending("1", "1")).toEqual([
      1,
      expect.stringContaining("Lint\nFailed: Browser tests\n2 passed, 2 failed\n"),
    ]);
  });

  it.each(["0", "1000"])(".ci/run installs what a new machine lacks, as user %s, and then tests", async (user) => {
    machine = await Machine.create("linux");
    machine.write("my clone/.ci/run", readProjectFile(".ci/run"));
    const log = (name: string) => `echo "${name} $@" >> "${machine.path("calls")}"`;
    machine.program("only/id", `echo ${user}`);
    machine.program("only/sudo", `${log("sudo")}; shift; exec "$@"`);
    machine.program("only/apt-get", log("apt-get"));
    machine.program("only/npm", log("npm $LHAPDF_PYTHON"));
    machine.program("python", "");
    machine.program("only/micromamba", `/bin/mkdir -p "$5/bin" && /bin/cp "${machine.path("python")}" "$5/bin"`);
    // As on a system whose browsers are found on the PATH alone.
    machine.program(
      "only/node",
      `exec "${process.execPath}" -e 'Object.defineProperty(process, "platform", { value: "linux" });'"$2"`,
    );
    for (const tool of ["env", "dirname"]) fs.symlinkSync(`/usr/bin/${tool}`, machine.path(`only/${tool}`));
    const bare = { PATH: machine.path("only"), TPARTON_BROWSER: "", LHAPDF_PYTHON: "", XDG_CACHE_HOME: "" };
    expect(await machine.run("/bin/bash .ci/run", bare).ended).toEqual({ code: 0, output: "" });
    expect(machine.read("calls")).toMatch(
      /apt-get install .* chromium [^]*apt-get install .* libreoffice-calc\nnpm .*lhapdf.*\/bin\/python test\n$/,
    );
    expect(machine.read("calls").includes("sudo")).toBe(user !== "0");
  });

  it("finds a browser on each system", async () => {
    machine = await Machine.create("linux");
    const [edge, chromium] = ["programs/Microsoft/Edge/Application/msedge.exe", "bin/chromium"];
    [edge, chromium].forEach((file) => machine.write(file, ""));
    const find = (platform: string, env: object) => findBrowser({ platform, env } as any);
    expect(find("win32", { "PROGRAMFILES(X86)": machine.path("programs") })).toBe(machine.path(edge));
    expect(find("linux", { PATH: machine.path("bin") })).toBe(machine.path(chromium));
    expect(find("linux", { PATH: machine.path("bin"), TPARTON_BROWSER: "mine" })).toBe("mine");
    expect(find("linux", { PATH: machine.path("home") })).toBeUndefined();

    machine.write("home/Applications/Google Chrome.app/Contents/MacOS/Google Chrome", "");
    const script = 'require("./scripts/browser").findBrowser({ platform: "darwin", env: {} })';
    expect((await machine.run(`node -p '${script}'`).ended).output).toMatch(
      /Applications\/Google Chrome\.app\/.*Chrome\n$/,
    );
  });
});

it("has workflows that run only the project's own commands, and test on three systems", () => {
  const read = (name: string) => parse(readProjectFile(`.github/workflows/${name}`));
  const jobs = fs
    .readdirSync(path.join(ROOT, ".github/workflows"))
    .flatMap((name) => Object.values<any>(read(name).jobs));
  const commands = jobs.flatMap(({ steps }) => steps.flatMap(({ run }: any) => run ?? []));
  const isOurs = (line: string) => line === "bash .ci/run" || `${/^npm (?:run )?(\S+)/.exec(line)?.[1]}` in scripts;
  expect([commands.length, commands.filter((line) => !isOurs(line))]).toEqual([3, []]);
  expect(read("test.yml").jobs.test.strategy.matrix.os).toEqual(["ubuntu-latest", "windows-latest", "macos-latest"]);
});

import fs from "node:fs";
import { createServer } from "node:net";
import { strFromU8, unzipSync } from "fflate";
import { satisfies } from "semver";
import { elements, readProjectFile } from "../hosts/excel/support/add-in";
import { canMock, DEVELOPER_KEY, isListening, Machine } from "./support/machine";

const SERVED = /The add-in is served at/;
const SHEET = /sheet is at (\S+)/;
const ID = elements("Id")[0].textContent!;
const RUNTIME_LOG = `${DEVELOPER_KEY}\\RuntimeLogging`;
const WEF = "home/Library/Containers/com.microsoft.Excel/Data/Documents/wef";

let machine: Machine;
afterEach(() => machine?.remove());

const withMocks = canMock ? describe : describe.skip;

withMocks.each(["win32", "darwin"] as const)("on a mock %s (needs a POSIX shell)", (platform) => {
  it("npm start registers a manifest whose URLs answer, twice and with a new manifest, and npm stop ends it", async () => {
    machine = await Machine.create(platform);
    const first = machine.run("npm start");
    await first.printed(/Sideloading the Office Add-in[^]*The add-in is served/);
    expect(machine.registry()[RUNTIME_LOG]).toBeUndefined();
    expect(machine.registered()).toEqual([machine.read("my clone/manifest.xml")]);
    const urls = new Set(machine.registered()[0].match(/https:\/\/localhost[^"<]+/g));
    expect(urls.size).toBeGreaterThan(6);
    for (const url of urls) {
      const { status, headers } = await machine.fetch(url);
      expect([url, status, headers["access-control-allow-origin"]]).toEqual([url, 200, "*"]);
    }
    const [workbook] = await machine.opened();
    expect(strFromU8(unzipSync(fs.readFileSync(workbook))["xl/webextensions/webextension.xml"])).toContain(ID);

    const certificate = machine.read("state/trusted.crt");
    machine.replaceManifest((xml) => xml.replace("</OfficeApp>", "<!-- new --></OfficeApp>"));
    const second = await machine.run("npm run start:excel").ended;
    expect(second).toEqual({ code: 0, output: expect.stringContaining("by the start that is still running") });
    expect(machine.registered()).toEqual([expect.stringContaining("<!-- new -->")]);
    expect(await machine.opened(2)).toHaveLength(2);

    await first.end();
    expect(await isListening(machine.port)).toBe(false);
    const third = machine.run("npm run start:excel");
    await third.printed(/for as long as this runs/);
    expect(machine.read("state/trusted.crt")).toBe(certificate);

    const another = readProjectFile("manifest.xml").replace(ID, "00000000-0000-0000-0000-000000000000");
    machine.write(`${WEF}/manifest.xml`, another);
    expect(await machine.run("npm stop").ended).toEqual({
      code: 0,
      output: expect.stringContaining("Debugging has been stopped"),
    });
    expect((await third.ended).code).toBe(0);
    expect(await isListening(machine.port)).toBe(false);
    expect(machine.registered()).toEqual(platform === "darwin" ? [another] : []);
    expect(fs.readdirSync(machine.path("home")).filter((name) => name.includes("tparton"))).toEqual([]);
    // Nothing else is left switched on.
    expect(Object.keys(machine.registry()).filter((key) => key.startsWith(`${DEVELOPER_KEY}\\`))).toEqual([]);
  });

  it("leaves no server running if the certificate or the registration is refused", async () => {
    machine = await Machine.create(platform);
    expect(await machine.run("npm run start:excel", { MOCK_FAULT: "certificate" }).ended).toEqual({
      code: 1,
      output: expect.stringContaining("Unable to install the CA certificate"),
    });
    machine.write("home/Library/Containers", "not a folder");
    const { code, output } = await machine.run("npm run start:excel", { MOCK_FAULT: "registry" }).ended;
    expect([code, await isListening(machine.port)]).toEqual([1, false]);
    expect(output).toMatch(/The add-in could not be given to Excel: .*(Access is denied|ENOTDIR)/);
    expect(output).not.toMatch(/^\s+at /m);
  });

  it("without Excel opens the browser sheet, and serves the add-in for the web", async () => {
    machine = await Machine.create(platform, { hasExcel: false });
    const [, url] = await machine.run("npm start -- --port 0").printed(SHEET);
    expect(await machine.opened()).toEqual([url]);
    const web = machine.run("npm run start:excel");
    await web.printed(/In Excel for the web, upload[^]*is served at/);
    expect(machine.registered()).toEqual([]);
    expect((await machine.run("npm stop").ended).output).toContain("There is no Excel here");
    expect((await web.ended).code).toBe(0);
  });
});

withMocks("starting (needs a POSIX shell)", () => {
  it("leaves alone a runtime log that was on, and another project's server", async () => {
    machine = await Machine.create("win32");
    const before = { ...machine.registry(), [RUNTIME_LOG]: { "(Default)": ["REG_SZ", "C:\\office.log"] } };
    machine.write("state/registry.json", JSON.stringify(before));
    const other = machine.run("echo $$; exec sleep 600");
    const processId = Number((await other.printed(/\d+/))[0]);
    machine.write("temp/office-addin-debugging.json", JSON.stringify({ devServer: { processId } }));
    await machine.run("npm start").printed(SERVED);
    expect(await machine.run("npm stop").ended).toEqual({ code: 0, output: expect.not.stringContaining("dev server") });
    expect(machine.registry()).toEqual({ ...before, [DEVELOPER_KEY]: {} });
    expect(process.kill(processId, 0)).toBe(true);
  });

  it("on a Mac replaces the registration of version 1.0.0, and stops beside a manifest that cannot be read", async () => {
    machine = await Machine.create("darwin");
    machine.write(`${WEF}/${ID}.manifest.xml`, readProjectFile("manifest.xml"));
    await machine.run("npm start").printed(SERVED);
    expect(fs.readdirSync(machine.wef)).toEqual([`${ID}.tparton-manifest.xml`]);
    machine.write(`${WEF}/notes.txt`, "no manifest");
    expect((await machine.run("npm stop").ended).code).toBe(0);
    expect(machine.registered()).toEqual(["no manifest"]);
  });

  it("names a port that another program holds, and npm start then turns to the browser sheet", async () => {
    machine = await Machine.create("darwin");
    const other = createServer((socket) => socket.destroy());
    await new Promise<void>((resolve) => other.listen(machine.port, "127.0.0.1", resolve));
    // The sheet's own port may be a developer's, so the command is stood in for.
    machine.write("my clone/lib/cli.js", 'console.log("The sheet starts.")');
    const { output } = await machine.run("npm start").ended.finally(() => other.close());
    expect(output).toMatch(/needs port \d+, which is not free \(EADDRINUSE\).*\n.*instead\.\nThe sheet starts\./);
    expect(machine.registered()).toEqual([]);
  });

  it("on Linux serves the sheet, and says where Excel runs", async () => {
    machine = await Machine.create("linux");
    const [, url] = await machine.run("npm run start:sheet -- --port 0 --no-open").printed(SHEET);
    expect((await fetch(`${url}functions.json`)).status).toBe(200);
    expect(await machine.run("npm run start:excel", { MOCK_PLATFORM: "linux" }).ended).toEqual({
      code: 1,
      output: expect.stringContaining("Excel runs on Windows and macOS"),
    });
  });

  it("says at once which Node it needs, just where the package's engines do", async () => {
    machine = await Machine.create("linux", { hasExcel: false });
    const { engines, scripts } = JSON.parse(readProjectFile("package.json"));
    expect(Object.values(scripts).filter((line) => !/^node -r \.\/scripts\/node-version\.js /.test(`${line}`))).toEqual(
      [],
    );
    for (const version of ["18.20.4", "20.18.3", "20.19.0", "21.7.3", "22.11.0", "22.12.0", "24.0.0"]) {
      const { code, output } = await machine.run(scripts.stop, { MOCK_NODE: version }).ended;
      const isEnough = satisfies(version, engines.node);
      expect([version, code, output.includes(`or 22.12 or later, and this is ${version}.`)]).toEqual([
        version,
        isEnough ? 0 : 1,
        !isEnough,
      ]);
    }
  });
});

import { readFileSync } from "node:fs";
import vm from "node:vm";
import { Session } from "../../../../src/hosts/excel/session";
import { ExcelWorkbook } from "../../../../src/hosts/excel/workbook";
import { hostSetup, officeJsFile, readProjectFile } from "./add-in";
import { type HostSetup, MockExcel } from "./host";

/** office.js sets long timers against a host that never answers. They would keep the test's process alive. */
const LONG_TIMER_MS = 5000;
/** It also waits half a second between results, to spare a host that here needs no sparing. */
const HASTE = 50;

/** The least of a page that office.js needs. It has no way to reach a network. */
function createPage(external: object) {
  const load = (file: string) => vm.runInContext(readFileSync(officeJsFile(file), "utf8"), page);
  const head = {
    appendChild: (script: { src: string; onload?: () => void }) =>
      setImmediate(() => {
        load(script.src);
        script.onload?.();
      }),
  };
  const page: any = vm.createContext({
    external,
    console,
    performance: { now: () => performance.now() },
    setTimeout: (action: () => void, delay = 0, ...values: []) =>
      delay < LONG_TIMER_MS ? setTimeout(action, delay / HASTE, ...values) : 0,
    clearTimeout,
    addEventListener() {},
    name: "",
    navigator: { userAgent: "" },
    location: { protocol: "https:", href: "", search: "", hash: "" },
    history: {},
    document: {
      readyState: "complete",
      addEventListener() {},
      createElement: () => ({ setAttribute() {} }),
      getElementsByTagName: (tag: string) => [
        tag === "script" ? { src: "/office.js", getAttribute: () => null } : head,
      ],
    },
  });
  Object.assign(page, { window: page, self: page, top: page, parent: page });
  load("office.js");
  return page;
}

/** Opens a workbook in the mock Excel, with the real office.js and the built functions.js. */
export async function openRuntime(changes?: Partial<HostSetup>) {
  const excel = new MockExcel(hostSetup(changes));
  const page = createPage(excel.external);
  // Each look-up of a global in a context goes through Node, which would make the numerics many times slower.
  const names = "Math, Number, Array, Float64Array, Infinity, NaN, undefined";
  vm.runInContext(`((${names}) => {${readProjectFile("dist/functions.js")}\n})(${names})`, page);
  await page.Office.onReady();
  await excel.ready;
  return { excel, globals: { Office: page.Office, Excel: page.Excel } };
}

export async function openExcel(changes?: Partial<HostSetup>) {
  return (await openRuntime(changes)).excel;
}

/** The same, with the pane's workbook on it. */
export async function openWorkbook(changes?: Partial<HostSetup>) {
  const { excel, globals } = await openRuntime(changes);
  // As getters, since jest takes apart any global's value when a file ends, while office.js still has timers running.
  for (const [name, value] of Object.entries(globals)) {
    Object.defineProperty(globalThis, name, { get: () => value, configurable: true });
  }
  const session = new Session();
  await session.listen();
  return { excel, workbook: new ExcelWorkbook(session), sheet: excel.book.sheets[0] };
}

import { Calculation } from "./calculation";
import { isError } from "./built-ins";
import { Workbook } from "./model";
import { Refusal } from "./range";
import { Requests } from "./requests";

/** Excel on the web refuses a larger request or reply. */
const MAX_PAYLOAD_BYTES = 5_000_000;
const SETTINGS_EVENT = 1;
const MESSAGE_EVENT = 33;
const VISIBILITY_MESSAGE = 65539;
/** Has office.js pass on errors in the arguments, as functions.json asks. */
const TAKES_ERRORS = 4;
const INTERNAL_ERROR = 5001;
const EVENTS: Record<string, number> = {
  DataChanged: 10,
  Activated: 11,
  Added: 13,
  SelectionChanged: 14,
  Deleted: 15,
  Calculated: 16,
  FormatChanged: 18,
};
/** How each introduces itself to office.js. */
const PLATFORMS = { windows: "Win32$16.01", mac: "Mac$16.00", web: "Web$16.00" };

export interface HostSetup {
  /** The requirement sets that the host has, in lower case, with their versions. */
  sets: Record<string, string>;
  /** From functions.json. */
  functions: { id: string; parameters: { dimensionality?: string }[] }[];
  /** The document's settings as they are in the file: JSON text by name. */
  settings?: Record<string, string>;
  /** Windows, unless it is given. */
  platform?: keyof typeof PLATFORMS;
  /** Whether a formula started the add-in, with its pane closed. */
  startsHidden?: boolean;
  /** The background colour of Office's theme. */
  background?: number;
}

export type Outcome = { value: any } | { error: string; message: string };

const ERRORS: Record<number, string> = { 3: "#N/A", 7: "#VALUE!" };
const safeArray = (items: unknown[]) => ({ toArray: () => items, dimensions: () => 1 });

/** Stands in for Excel behind Microsoft's real office.js, as its `window.external`. It runs in Node and in a page. */
export class MockExcel {
  readonly book: Workbook = new Workbook(
    (event, sheet, changeType) => this.emit(event, sheet, changeType),
    (full) => this.calculation.start(full),
    {
      Add: (Key: string, value: unknown) => {
        if (this.failsToSave) throw new Refusal("GeneralException");
        this.settings = { ...this.settings, [Key]: JSON.stringify(value) };
        return { Key };
      },
      GetItem: (key: string) => ({ Delete: () => delete this.settings[key] }),
    },
  );
  /** How often saveAsync has cleared the user's Undo (office-js#3141). */
  undoLosses = 0;
  /** How many batches have been sent. */
  requestCount = 0;
  /** What an empty cell is to a custom function: 0 in some desktop builds. */
  emptyCell: null | 0 = null;
  /** Lets a test spoil what a formula's call gives. */
  distort: (outcome: Outcome, values: unknown[]) => Outcome = (outcome) => outcome;
  settings: Record<string, string>;
  failsToSave = false;
  /** The name of a method that is refused. */
  refuses?: string;
  /** Resolves when office.js has told the host that it takes calls of custom functions. */
  readonly ready: Promise<void>;
  private markReady!: () => void;
  private send?: (status: number, messages: unknown) => void;
  private readonly registered = new Set<string>();
  private readonly calls: ((outcome: Outcome) => void)[] = [];
  private tellOfSettings?: (status: number) => void;
  private readonly calculation: Calculation = new Calculation(this.book, (id, values) => this.callFromCell(id, values));
  private readonly requests = new Requests(this.book, (name, values) => this.serve(name, values));

  constructor(private readonly setup: HostSetup) {
    this.settings = { ...setup.settings };
    this.ready = new Promise((resolve) => (this.markReady = resolve));
  }

  readonly external = {
    GetHostInfo: () => `Excel$${PLATFORMS[this.setup.platform ?? "windows"]}$en-US$$$disableLogging$3`,
    GetContext: () => ({
      GetAppType: () => 1,
      GetSolutionRef: () => "tparton",
      GetAppVersionMajor: () => 16,
      GetAppVersionMinor: () => 1,
      GetHostFullVersion: () => "16.0.14332.20000",
      GetInitialDisplayMode: () => (this.setup.startsHidden ? 1 : 2),
      GetAppUILocale: () => "en-US",
      GetAppDataLocale: () => "en-US",
      GetDocUrl: () => "",
      GetAppCapabilities: () => 0,
      GetActivationMode: () => 0,
      GetControlIntegrationLevel: () => 0,
      GetSolutionToken: () => "",
      GetSupportedMatrix: () => JSON.stringify({ customfunctions: "1.7", settings: "1.1", ...this.setup.sets }),
      GetOfficeThemeInfo: () => JSON.stringify({ bodyBackgroundColor: this.setup.background ?? 0xffffff }),
      GetSettings: () => ({
        Read: (names: string[], values: string[]) => {
          names.push(...Object.keys(this.settings));
          values.push(...Object.values(this.settings));
        },
        WriteAsync: (names: string[], values: string[], done: (status: number) => void) => {
          this.undoLosses++;
          if (!this.failsToSave) this.settings = Object.fromEntries(names.map((name, index) => [name, values[index]]));
          setTimeout(done, 0, this.failsToSave ? INTERNAL_ERROR : 0);
        },
      }),
    }),
    RegisterEvent: (id: number, _target: string, handler: any, done: (result: unknown) => void) => {
      if (id === MESSAGE_EVENT) this.send = handler;
      if (id === SETTINGS_EVENT) this.tellOfSettings = handler;
      setTimeout(() => done(safeArray([0])));
    },
    Execute: (_id: number, parameters: unknown[], done: (result: unknown) => void) => {
      const body = parameters.flat(3).find((part) => typeof part === "string" && part.includes('"Actions"'));
      const reply = body ? this.reply(body as string) : "{}";
      setTimeout(() => done(safeArray([0, safeArray([200, safeArray([]), reply])])));
    },
  };

  /** Calls a custom function by its id. */
  async call(functionName: string, ...values: unknown[]): Promise<Outcome> {
    const parameterValues = this.toArguments(functionName, values);
    await this.ready;
    return new Promise((resolve) => {
      const invocationId = this.calls.push(resolve);
      this.post(1, 1000, "", { invocationId, functionName, parameterValues, flags: TAKES_ERRORS });
    });
  }

  async calculated() {
    await this.calculation.done;
  }

  showPane(isShown: boolean) {
    this.post(65536, VISIBILITY_MESSAGE, "", { visibility: isShown ? "Visible" : "Hidden" });
  }

  /** Only the web tells the add-in. */
  storeAsCoauthor(name: string, value: unknown) {
    this.settings = { ...this.settings, [name]: JSON.stringify(value) };
    if (this.setup.platform === "web") this.tellOfSettings?.(0);
  }

  private post(category: number, type: number, target: string, message: object) {
    this.send?.(0, safeArray([safeArray([category, type, target, JSON.stringify(message)])]));
  }

  private emit(event: string, sheet = this.book.active, changeType = "RangeEdited") {
    const message = { address: "A1", worksheetId: sheet.Id, changeType };
    if (this.registered.has(event)) setTimeout(() => this.post(65536, EVENTS[event], "Workbook", message));
  }

  private reply(request: string): string {
    const checkSize = (text: string, code: string) => {
      if (new TextEncoder().encode(text).length > MAX_PAYLOAD_BYTES) throw new Refusal(code);
      return text;
    };
    this.requestCount++;
    try {
      const results = this.requests.process(JSON.parse(checkSize(request, "RequestPayloadSizeLimitExceeded")));
      return checkSize(JSON.stringify(results), "ResponsePayloadSizeLimitExceeded");
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      return JSON.stringify({ Error: { Code: error.code, Message: error.message } });
    }
  }

  private serve(name: string, values: any[]): boolean {
    if (name === this.refuses) throw new Refusal("GeneralException", "There was an internal error.");
    if (name.endsWith("ReadyForCustomFunctions")) this.markReady();
    const event = /^_Register(\w+)Event$/.exec(name)?.[1];
    if (event) this.registered.add(event);
    if (name === "SetInvocationArrayResults") {
      for (const [id, succeeded, value, code] of values[0]) {
        this.calls[id - 1](succeeded ? { value } : { error: ERRORS[code] ?? String(code), message: value });
      }
    }
    return name.startsWith("_");
  }

  /** On the web, too large a call never ends (office-js#4654). */
  private async callFromCell(id: string, ranges: (unknown[][] | undefined)[]): Promise<Outcome> {
    const parameters = this.setup.functions.find((entry) => entry.id === id)?.parameters;
    if (!parameters) return { error: "#NAME?", message: "" };
    const values = ranges.map((range, index) => {
      const cells = range?.map((row) =>
        row.map((cell) => (isError(cell) ? { type: "CustomFunctionError", code: cell } : (cell ?? this.emptyCell))),
      );
      return parameters[index].dimensionality === "matrix" ? cells : cells?.[0][0];
    });
    const isTooLarge = (what: unknown) =>
      this.setup.platform === "web" && JSON.stringify(what).length > MAX_PAYLOAD_BYTES;
    if (isTooLarge(values)) return { error: "#BUSY!", message: "" };
    return this.distort(await this.call(id, ...values), values);
  }

  /** As functions.json asks: null for what is left out, and a range of one cell for a value where a range is taken. */
  private toArguments(id: string, values: unknown[]): unknown[] {
    const { parameters } = this.setup.functions.find((entry) => entry.id === id)!;
    return parameters.map(({ dimensionality }, index) => {
      const value = values[index] ?? null;
      return dimensionality === "matrix" && value !== null && !Array.isArray(value) ? [[value]] : value;
    });
  }
}

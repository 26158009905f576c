// The built functions.js, called through Microsoft's office.js.
import { readProjectFile } from "../hosts/excel/support/add-in";
import { openExcel } from "../hosts/excel/support/runtime";

const { functions } = JSON.parse(readProjectFile("dist/functions.json"));
/** As the host sends an error, which office.js turns into a CustomFunctions.Error. */
const errorValue = (code) => ({ type: "CustomFunctionError", code });
const refusal = (message) => ({ error: "#VALUE!", message: expect.stringContaining(message) });

let excel;
beforeAll(async () => (excel = await openExcel()));

describe("an error in an input cell", () => {
  const x = [["x"], [0.1], [0.2], [0.4], [1]];

  test("is named with its row", async () => {
    const xf = [["u"], [0.2], [errorValue("#DIV/0!")], [0.2], [0]];
    expect(await excel.call("EVOLVE", x, xf, 2, 10)).toEqual(refusal("In row 3 of pdfrange, found #DIV/0!: mend"));
  });

  test("is not taken for a header", async () => {
    const missing = errorValue("#N/A");
    expect(await excel.call("ALPHAS", [[missing], [4]])).toEqual(refusal("In row 1 of Q2, found #N/A"));
    const replicas = [
      [missing, missing],
      [1, 2],
    ];
    expect(await excel.call("BAND", replicas)).toEqual(refusal("In row 1, column 1 of replicas, found #N/A"));
  });

  test("is refused under its own name in every argument of every function", async () => {
    const calls = functions.flatMap(({ id, parameters }) =>
      parameters.map(async ({ name }) => {
        const values = parameters.map((parameter) => (parameter.name === name ? errorValue("#REF!") : 1));
        expect(await excel.call(id, ...values)).toEqual(refusal(`In ${name}, found #REF!`));
      }),
    );
    await Promise.all(calls);
  });
});

test("a word that Excel does not offer is still taken, and so is an empty cell as text", async () => {
  const by = (...methods) => Promise.all(methods.map((method) => excel.call("EVOLVEMOMENT", 1, 2, 10, null, method)));
  const [mellin, hirai, vogelsang] = await by("mellin", "hirai", "vogelsang");
  expect(mellin.value).not.toEqual(vogelsang.value);
  expect(await by("m", " Vogelsang ", "T", "", "0")).toEqual([vogelsang, vogelsang, hirai, mellin, mellin]);
  expect(await excel.call("XGRID", 2, 0.1, "0")).toEqual({ value: [[0.1], [1]] });
});

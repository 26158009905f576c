import { KeptChoices } from "../../../src/taskpane/state/kept-choices";

function open(stored: unknown, offerSetting = jest.fn().mockResolvedValue(undefined)) {
  const saveSetting = jest.fn().mockResolvedValue(undefined);
  const choices = new KeptChoices({ readSetting: () => stored, offerSetting, saveSetting } as any);
  return { offerSetting, saveSetting, choices };
}

beforeEach(() => jest.useFakeTimers());
afterEach(() => jest.useRealTimers());

it("offers each change, with a version and with what it does not know", async () => {
  const { choices, offerSetting, saveSetting } = open({ version: 1, other: [1] });
  for (const q of [1, 2]) choices.set("q", q);
  await jest.runAllTimersAsync();
  expect(offerSetting.mock.calls).toEqual([1, 2].map((q) => ["tparton.pane", { version: 1, other: [1], q }]));
  expect([saveSetting.mock.calls, choices.isHeldBack]).toEqual([[], false]);
});

it("says when the host holds them back, and stores them when asked", async () => {
  const { choices, saveSetting } = open(undefined, jest.fn().mockReturnValue(new Promise(() => {})));
  choices.set("q", 1);
  await jest.runAllTimersAsync();
  expect(choices.isHeldBack).toBe(true);
  await choices.storeNow();
  expect([saveSetting.mock.calls, choices.isHeldBack]).toEqual([[["tparton.pane", { version: 1, q: 1 }]], false]);
});

it("fills in what is missing or of another type", () => {
  const { choices } = open({ version: 1, figure: { curves: "damaged", logX: false, title: "A" }, q: {} });
  expect(choices.get("figure", { curves: [], logX: true, panels: 1 })).toEqual({
    curves: [],
    logX: false,
    panels: 1,
    title: "A",
  });
  expect([choices.get("q", "10"), open("text").choices.get("q", "10")]).toEqual(["10", "10"]);
});

it("leaves a later version's choices as they are, and says so", () => {
  const { choices, offerSetting } = open({ version: 2, q: "5" });
  expect(choices.get("q", "10")).toBe("10");
  choices.set("q", "7");
  expect([choices.get("q", "10"), offerSetting.mock.calls, choices.problem]).toEqual([
    "7",
    [],
    expect.stringContaining("later"),
  ]);
});

it("says when they cannot be stored, until they can", async () => {
  const { choices } = open(
    undefined,
    jest.fn().mockRejectedValueOnce(new Error("No room.")).mockResolvedValue(undefined),
  );
  choices.set("q", 1);
  await jest.runAllTimersAsync();
  expect(choices.problem).toMatch(/not kept.*No room/);
  choices.set("q", 2);
  await jest.runAllTimersAsync();
  expect(choices.problem).toBeUndefined();
});

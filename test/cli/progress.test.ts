import { clearProgress, showProgress } from "../../src/cli/progress";

test.each([
  [true, ["\r\x1b[KReading: 25%", "\r\x1b[K"]],
  [false, []],
])("with a terminal: %s, a long job shows its progress now and then, and clears it", (isTTY, expected) => {
  const write = jest.spyOn(process.stderr, "write").mockReturnValue(true);
  const now = jest.spyOn(Date, "now").mockReturnValue(Date.now() + (isTTY ? 1e4 : 1e5));
  const before = process.stderr.isTTY;
  process.stderr.isTTY = isTTY;
  showProgress("Reading", 0.255);
  showProgress("Reading", 0.26);
  clearProgress();
  const written = write.mock.calls.map(([text]) => text);
  process.stderr.isTTY = before;
  [write, now].forEach((spy) => spy.mockRestore());
  expect(written).toEqual(expected);
});

import fc from "fast-check";
import { GridLines } from "../../../src/files/sets/lines";

const linesOf = (text: string, offset = 0) =>
  new GridLines("t", new TextEncoder().encode(" ".repeat(offset) + text).subarray(offset));

const spelled = fc.oneof(
  fc
    .tuple(fc.double({ noNaN: true, min: -1e300, max: 1e300 }), fc.nat(20))
    .map(([x, digits]) => x.toExponential(digits)),
  fc.tuple(fc.double({ noNaN: true, min: -1e6, max: 1e6 }), fc.nat(25)).map(([x, digits]) => x.toFixed(digits)),
  fc.stringMatching(/^[+-]?(\d{1,18}\.?\d{0,3}|\.\d{1,18})([eE][+-]?\d{1,2})?$/),
);

test("numbers are read from bytes to the last bit, wherever the lines fall", () => {
  const rows = fc.array(fc.array(spelled, { minLength: 1, maxLength: 5 }), { minLength: 1, maxLength: 6 });
  const property = fc.property(rows, fc.constantFrom(" ", "\t", "   "), fc.nat(8), (fields, gap, offset) => {
    const lines = linesOf(fields.map((row) => row.join(gap)).join("\n"), offset);
    const read = Array.from({ length: lines.length }, (_, line) => lines.numbers(line));
    expect(read).toEqual(fields.map((row) => row.map(Number)));
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test("Fortran's spellings are read", () => {
  expect(linesOf("1.5D-03 0.25-100 2").numbers(0)).toEqual([1.5e-3, 0.25e-100, 2]);
});

test.each(["1.2.3", "1e", "1e+", "-", ".", "1-2", "1e999", "0x10", "1.0E-03-2.0E-03", "inf", "*****"])(
  "%s is no number",
  (field) => {
    expect(() => linesOf(`\n1 ${field} 2`).numbers(1)).toThrow(`In t, line 2 holds "${field}", which is not a number.`);
  },
);

test("lines end at each newline, whatever bytes lie around it", () => {
  const byte = fc.oneof(fc.constant(0x0a), fc.nat(255), { arbitrary: fc.constant(0x31), weight: 20 });
  const property = fc.property(fc.array(byte, { size: "large" }), (bytes) => {
    const lines = new GridLines("t", Uint8Array.from([...bytes, 0x0a]));
    const texts = Array.from({ length: lines.length }, (_, line) => lines.text(line));
    const expected = new TextDecoder().decode(Uint8Array.from(bytes)).split("\n");
    expect(texts).toEqual(expected.map((text) => text.trimEnd()));
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

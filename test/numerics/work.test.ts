import { asLongJob, checkRoom, checkWork } from "../../src/numerics/work";

const aMinute = () => checkWork(60e9, "do less");

test("a long job is free of Excel's limit until it returns or throws", () => {
  expect(asLongJob(() => (aMinute(), 7))).toBe(7);
  expect(() => asLongJob(() => checkWork(1e13, "do less"))).toThrow(/over an hour.*do less/);
  expect(() => asLongJob(() => checkRoom(1e9, "hold less"))).toThrow(/200,000,000 numbers.*hold less/);
  expect(aMinute).toThrow(/over 4 seconds/);
});

test("or until its promise settles", async () => {
  await asLongJob(async () => {
    await Promise.resolve();
    aMinute();
  });
  await expect(asLongJob(() => Promise.reject(new Error("failed")))).rejects.toThrow("failed");
  expect(aMinute).toThrow(/over 4 seconds/);
});

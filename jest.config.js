module.exports = {
  roots: ["<rootDir>/test"],
  testMatch: ["**/*.test.ts"],
  testTimeout: 120_000,
  transform: {
    "\\.tsx?$": [
      "ts-jest",
      { tsconfig: { isolatedModules: true, module: "CommonJS", moduleResolution: "Node10", jsx: "react-jsx" } },
    ],
  },
};

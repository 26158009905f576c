const tsconfig = {
  isolatedModules: true,
  allowJs: true,
  module: "CommonJS",
  moduleResolution: "Node10",
  jsx: "react-jsx",
};

module.exports = {
  roots: ["<rootDir>/test"],
  testMatch: ["**/*.test.ts"],
  testTimeout: 120_000,
  // modern-tar is published as an ES module only.
  transform: { "(\\.tsx?|modern-tar.+\\.js)$": ["ts-jest", { tsconfig }] },
  transformIgnorePatterns: ["/node_modules/(?!modern-tar/)"],
};

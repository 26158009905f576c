export * from "./ellipse";
export * from "./result";
export * from "./rows";

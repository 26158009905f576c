export * from "../numerics";

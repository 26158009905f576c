export { isShape } from "../../tables/shape";
export { describeShape, exactIntegrals, shapeOf } from "./describe";

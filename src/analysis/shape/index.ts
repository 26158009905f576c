export { isShape } from "../../files/shape-layout";
export { describeShape, exactIntegrals, shapeOf } from "./describe";

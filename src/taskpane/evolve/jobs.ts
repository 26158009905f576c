export { drawFigure, overlayMethods } from "./drawing";
export { chargesOfTables } from "./table-charges";

export { freeSheetName } from "../files/xlsx/sheet-names";

/** The size of a sheet in Excel, which the browser sheet keeps to as well. */
export const MAX_SHEET_ROWS = 1_048_576;
export const MAX_SHEET_COLUMNS = 16_384;

export const MAX_ROWS = 100_000;
export const MAX_RESULT_CELLS = 1_000_000;
export const MAX_FILE_BYTES = 100_000_000;
/** Numbers read from one range. Reading more would use up much of the time that a formula has. */
export const MAX_INPUT_CELLS = 5_000_000;

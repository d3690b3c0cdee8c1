export const ROWS_HZ = [697, 770, 852, 941];
export const COLUMNS_HZ = [1209, 1336, 1477, 1633];
/** Row by row. */
export const KEYS = "123A456B789C*0#D";
export const MAX_DIGITS = 64;

export const tonesOfKey = (key: number): number[] => [ROWS_HZ[key >> 2], COLUMNS_HZ[key & 3]];

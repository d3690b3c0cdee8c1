export const MAX_DIRECTORY = { bytes: 10_000_000, entries: 100_000, rows: 300_000, nameLength: 200 };
/** Each way to place wildcards costs a look-up for each call. */
export const MAX_WILDCARD_SHAPES = 500;
export const MAX_COLUMNS = 200;
export const MAX_WORKBOOK = { unpackedBytes: 100_000_000, cells: 10_000_000 };

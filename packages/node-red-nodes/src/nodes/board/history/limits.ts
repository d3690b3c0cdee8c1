export const MAX_LATEST = { alarm: 200, vehicle: 500 };
export type LatestKind = keyof typeof MAX_LATEST;

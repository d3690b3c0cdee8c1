// Coordinates as control centres write them. A wrong position is worse than none, so what can be read in two ways gives none.

import proj4 from "proj4";

export interface Position {
  latitude: number;
  longitude: number;
}

/** One of the two numbers of a position. */
export interface Coordinate {
  /** Where it ends in the text. */
  end: number;
  /** n, s, e or w. */
  hemisphere?: string;
  /** Where it has a decimal point or minutes. */
  degrees?: number;
  /** Where it is a row of digits: metres on a grid, or degrees with their point left out. */
  digits?: string;
  /** Of UTM, where that stands apart. */
  zone?: number;
}

const DECIMALS = String.raw`[.,]\d{1,15}`;
const SIXTIETHS = String.raw`[0-5]?\d(?:${DECIMALS})?`;
const FORMS = [
  // A 7-bit pager has no degree sign, so a space may stand for it after the hemisphere.
  String.raw`(?<whole>\d{1,3})(?: ?° ?|(?<=[nsewo] ?\d+) )(?<minutes>${SIXTIETHS})(?: ?['′’ ] ?(?<seconds>${SIXTIETHS}) ?(?:"|″|'')| ?['′’]|(?<=${DECIMALS}))`,
  String.raw`(?<decimal>-?\d{1,3}${DECIMALS})°?`,
  String.raw`(?:(?<zone>\d\d) ?[n-x] ?)?(?<digits>\d{6,10})(?:\.\d{1,3})?`,
];
const WRITTEN = String.raw` ?(?:(?<before>[nsewo]) ?|[rhxy][:=]? ?)?(?:${FORMS.join("|")})(?!\d)`;
const COORDINATE = new RegExp(WRITTEN, "yu");
const HEMISPHERE_AFTER = / ?([nsewo])(?![\p{L}\d])/uy;

const numberOf = (text = "0"): number => Number(text.replace(",", "."));

/** `text` is in lower case. */
export function coordinateAt(text: string, from: number): Coordinate | undefined {
  COORDINATE.lastIndex = from;
  const { before, whole, minutes, seconds, decimal, zone, digits } = COORDINATE.exec(text)?.groups ?? {};
  if (!whole && !decimal && !digits) return undefined;
  HEMISPHERE_AFTER.lastIndex = COORDINATE.lastIndex;
  const [ending = "", after] = (before ? undefined : HEMISPHERE_AFTER.exec(text)) ?? [];
  const degrees = digits ? undefined : numberOf(decimal ?? whole) + numberOf(minutes) / 60 + numberOf(seconds) / 3600;
  if (degrees !== undefined && Math.abs(degrees) > 180) return undefined;
  // In German, east is O.
  const hemisphere = (before ?? after)?.replace("o", "e");
  return {
    end: COORDINATE.lastIndex + ending.length,
    hemisphere,
    degrees,
    digits,
    zone: zone ? Number(zone) : undefined,
  };
}

/** The shift from the Potsdam datum is EPSG's transformation 1777, which is good to 3 m in Germany. */
const gaussKrueger = (zone: number): string =>
  `+proj=tmerc +lon_0=${3 * zone} +k=1 +x_0=${1e6 * zone + 500_000} +ellps=bessel +towgs84=598.1,73.7,418.2,0.202,0.045,-2.455,6.7`;
const utm = (zone: number): string => `+proj=utm +zone=${zone} +ellps=GRS80`;

/** Where a grid's numbers are believed: a zone with its overlap, and for Gauss-Krüger the latitudes of Germany. */
const GRIDS = {
  gaussKrueger: { zones: [2, 5], halfWidthM: 200_000, northingM: [5_200_000, 6_150_000] },
  utm: { zones: [28, 38], halfWidthM: 400_000, northingM: [3_800_000, 8_000_000] },
};

function onGrid(north: Coordinate, east: Coordinate): Position | undefined {
  const [northing, written] = [Number(north.digits), Number(east.digits)];
  const [zone, easting] = [east.zone ?? Math.floor(written / 1e6), written % 1e6];
  const isOn = ({ zones, halfWidthM, northingM }: typeof GRIDS.utm): boolean =>
    isWithin(zone, zones) && Math.abs(easting - 500_000) < halfWidthM && isWithin(northing, northingM);
  const [grid, x] = isOn(GRIDS.utm)
    ? [utm(zone), easting]
    : isOn(GRIDS.gaussKrueger)
      ? [gaussKrueger(zone), written]
      : [];
  if (!grid || !x) return undefined;
  const [longitude, latitude] = proj4(grid, "WGS84", [x, northing]);
  return { latitude, longitude };
}

const isWithin = (value: number, [low, high]: number[]): boolean => value >= low && value <= high;

/** With no hemisphere, digits are degrees only in Central Europe, where they cannot be metres on a grid. */
const CENTRAL_EUROPE = { latitude: [45, 56], longitude: [0, 19.99] };

function inDegrees(north: Coordinate, east: Coordinate): Position | undefined {
  const [latitude, longitude] = [north, east].map(({ degrees, digits = "", hemisphere = "" }) => {
    const value = degrees ?? Number(digits.replace(/^\d\d/, "$&."));
    return /[sw]/.test(hemisphere) ? -Math.abs(value) : value;
  });
  const isPlain =
    north.digits?.length === east.digits?.length &&
    (!east.digits ||
      !!east.hemisphere ||
      (isWithin(latitude, CENTRAL_EUROPE.latitude) && isWithin(longitude, CENTRAL_EUROPE.longitude)));
  // Centres send zeros for a place that they have no position of.
  const isOnEarth = Math.abs(latitude) <= 90 && latitude !== 0 && longitude !== 0;
  return isPlain && isOnEarth ? { latitude, longitude } : undefined;
}

/** `isOrdered`: a template has said which is which, and the latitude is the first. */
export function positionOf([first, second]: readonly Coordinate[], isOrdered: boolean): Position | undefined {
  if (!first || !second) return undefined;
  const isSwapped = /[ew]/.test(first.hemisphere ?? "") || /[ns]/.test(second.hemisphere ?? "");
  const [north, east] = isSwapped ? [second, first] : [first, second];
  // Grids are mostly written with the easting first, but not always.
  const mayBeSwapped = !isOrdered && !north.hemisphere && !east.hemisphere;
  const readings = [onGrid(north, east), mayBeSwapped ? onGrid(east, north) : undefined].filter(Boolean);
  const position = readings.length === 0 ? inDegrees(north, east) : readings.length === 1 ? readings[0] : undefined;
  const rounded = (degrees: number): number => Number(degrees.toFixed(7));
  return position && { latitude: rounded(position.latitude), longitude: rounded(position.longitude) };
}

import { mean } from "../../base/statistics.js";
import { samplesIn } from "../../base/stream.js";
import { type AudioDecoder, offsetAt, type Sink } from "../../call/call.js";
import { type Burst, BurstReceiver } from "../../modems/fsk/burst-receiver.js";
import { type Field, type Header, joined, readHeader } from "./header.js";
import type { SameCall, SameRejection } from "./record.js";
import { BAUD, BURST_FORMAT, COPIES, HEADER_MARK } from "./signal.js";

/** The chance from which a header is whole, or one of its fields is believed. */
const SURE = 0.99;
/** A log-likelihood ratio against random bits. The shortest header has about 110. */
const MIN_EVIDENCE = 40;
/** From the end of one copy until the next has been found. A second of that is the pause. */
const MAX_GAP_S = 2.5;
const PREAMBLE_S = BURST_FORMAT.preamble.length / BAUD;

/** The copies of one header. */
interface Train {
  copies: Burst[];
  /** What their sum comes to, and how many bits of them that has seen. */
  header?: Header;
  bits: number;
  isReported: boolean;
}

const offsetOf = ({ markerStart }: Burst): number => offsetAt(markerStart - samplesIn(PREAMBLE_S));
const wholeOf = ({ originator, event, places, rest, chance }: Header): Field => {
  const whole = joined([originator, event, ...places, rest]);
  return { ...whole, chance: chance * whole.chance };
};

function softSum(copies: readonly Burst[]): Float64Array {
  const total = new Float64Array(Math.max(...copies.map(({ soft }) => soft.length)));
  for (const { soft } of copies) for (let k = 0; k < soft.length; k++) total[k] += soft[k];
  return total;
}

export class SameDecoder implements AudioDecoder {
  private readonly receiver = new BurstReceiver(BURST_FORMAT, {
    begin: (burst) => this.begin(burst),
    advance: (position) => this.advance(position),
  });
  private train?: Train;

  constructor(private readonly sink: Sink<SameCall, SameRejection>) {}

  push(samples: Float32Array): void {
    this.receiver.push(samples);
  }

  end(): void {
    this.receiver.end();
    this.advance(Infinity);
  }

  private begin(burst: Burst): void {
    const isHeader = burst.marker === 0;
    if (!isHeader || this.train?.copies.length === COPIES) this.advance(Infinity);
    if (isHeader) {
      this.train ??= { copies: [], bits: -1, isReported: false };
      this.train.copies.push(burst);
    } else this.sink.endMark?.({ protocol: "same", offset: offsetOf(burst) });
  }

  /** It reports as soon as two copies leave no doubt, and else when no further copy can come. */
  private advance(position: number): void {
    const { train } = this;
    if (!train) return;
    const { copies } = train;
    const bits = copies.reduce((total, { soft }) => total + soft.length, 0);
    if (!train.header || (bits !== train.bits && !train.isReported)) train.header = readHeader(softSum(copies));
    train.bits = bits;
    const { header } = train;
    const heard = copies.filter(({ soft }) => soft.length >= 8 * header.length - 1).length;
    const lengthS = (8 * (HEADER_MARK.length + header.length)) / BAUD;
    const waitS = Math.max(1, COPIES - copies.length) * (lengthS + MAX_GAP_S);
    const isSure = wholeOf(header).chance >= SURE;
    const isOver = position > copies[copies.length - 1].markerStart + samplesIn(waitS);
    if (!train.isReported && (isOver || (isSure && heard > 1))) {
      train.isReported = true;
      this.report(header, copies, isSure);
    }
    if (isOver) this.train = undefined;
  }

  /** A damaged alert still goes out, with the places that are sure. */
  private report(header: Header, copies: readonly Burst[], isSure: boolean): void {
    const { originator, event, rest, chance } = header;
    const isBelieved = (field: Field): boolean => chance * field.chance >= SURE;
    const [whole, places] = [wholeOf(header), header.places.filter(isBelieved).map(({ text }) => text.slice(1))];
    const heard = { offset: offsetOf(copies[0]), snr: Math.round(10 * mean(copies.map(({ snr }) => snr))) / 10 };
    if (copies.length < 2 || whole.evidence < MIN_EVIDENCE || !isBelieved(event) || places.length === 0) {
      this.sink.reject({ signal: "same", reason: copies.length < 2 ? "single-copy" : "poor-fit", ...heard });
      return;
    }
    this.sink.call({
      protocol: "same",
      address: event.text.slice(1),
      event: event.text.slice(1),
      originator: originator.text.slice(1),
      places,
      ...(isBelieved(rest) && { sender: rest.text.split("-")[2].trim() }),
      header: HEADER_MARK + whole.text,
      copies: copies.length,
      ...(!isSure && { damaged: true }),
      ...heard,
    });
  }
}

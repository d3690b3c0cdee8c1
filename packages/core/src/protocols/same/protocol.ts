// SAME, the alerts of NOAA Weather Radio, Weatheradio Canada and US broadcasting: two tones at 520⅚ bit/s.
//
//   header | header | header | attention tone, speech | NNNN | NNNN | NNNN
//
// Each burst is 16 bytes AB and then ASCII, lowest bit first, with no start, stop or check bits.

import { defineProtocol } from "../../call/define-protocol.js";
import { type FieldCheck, listOf, NUMBER, oneOf, TEXT } from "../../call/fields.js";
import { SameDecoder } from "./decoder.js";
import { modulateSame, type OutgoingSame, parseSame } from "./encoder.js";
import { EVENT_CLASSES, EVENTS, eventOf } from "./events.js";
import { SAME_PATTERNS, type SameSuffix } from "./patterns.js";
import { interpretSame, type SameCall, type SameRejection } from "./record.js";

/** The headers, an attention tone of up to 25 s, and a message of up to two minutes. */
const LONGEST_ALERT_S = 165;
const PLACE: FieldCheck = {
  what: "six digits",
  accepts: (value) => typeof value === "string" && /^\d{6}$/.test(value),
};

export const same = defineProtocol<{
  call: SameCall;
  rejection: SameRejection;
  outgoing: OutgoingSame;
  suffix: SameSuffix;
}>({
  name: "same",
  label: "SAME (EAS)",

  reception: {
    createDecoder: (sink) => new SameDecoder(sink),
    isUnchecked: true,
    reasons: { "single-copy": { en: "only one of its three copies", de: "nur eine seiner drei Aussendungen" } },
  },

  record: {
    fields: {
      event: TEXT,
      eventClass: oneOf(...Object.keys(EVENT_CLASSES)),
      eventLabel: TEXT,
      originator: TEXT,
      places: listOf(PLACE),
      sender: TEXT,
      issued: TEXT,
      expires: TEXT,
      header: TEXT,
      copies: NUMBER,
    },
    interpret: (call, { language = "en" }) => interpretSame(call as typeof call & Partial<SameCall>, language),
    labels: { eventLabel: [...EVENTS.values()].map(({ label }) => label) },
    // A station that relays an alert puts in its own name.
    identity: ({ header }) => [header?.replace(/[^-]*-$/, "")],
    describe: ({ eventLabel, places, expires }, language) => [
      eventLabel,
      places?.join(" "),
      expires && `${{ en: "until", de: "bis" }[language]} ${expires.slice(11, 16)} UTC`,
    ],
    inWords: ({ eventLabel }) => eventLabel,
    gravityOf: ({ address = "" }) => (eventOf(address).eventClass === "test" ? "routine" : undefined),
    endMarkWithinS: LONGEST_ALERT_S,
  },

  patterns: SAME_PATTERNS,

  names: {
    headings: ["same", "fips"],
    form: /^\d{4,6}$/,
    // An alert goes by the first of its places that has a name; a ninth of a county by that of the county.
    spellings: ({ places = [] }) => places.flatMap((place) => [place, `0${place.slice(1)}`]),
  },

  encoder: {
    examples: ["039137/TOR", "ZCZC-WXR-RWT-020103-020209+0030-3650000-KEAX/NWS-"],
    warning: {
      en: "Never transmit SAME audio, and do not play it aloud: it sets off real warning receivers.",
      de: "SAME-Audio nie senden und nicht laut abspielen: Es löst echte Warnempfänger aus.",
    },
    parse: parseSame,
    textOf: ({ header, address }) => header ?? address,
    modulate: modulateSame,
  },
});

import { LabelledError, parseFrequency, parsePattern, same } from "@selcall/core/portable";
import { PORT, RASTER } from "../../framework/common-fields.js";
import { define, type SettingsOf } from "../../framework/definition.js";

const STICKS_OF_ANY_RATE = ["rtl_fm", "rtl_sdr", "rtl_tcp"];
const STICKS = ["rtl_channel", ...STICKS_OF_ANY_RATE];
const SOCKETS = ["udp", "tcp", "tcp-listen"];
const ANY_FORMAT = ["file", "messages", "command", ...SOCKETS];
const LIVE = [...STICKS, "sound-card", "url", "command", ...SOCKETS];

function checkGain(text: string): void {
  if (!/^\d{1,2}([.,]\d+)?$/.test(text))
    throw new LabelledError("a gain in dB, or empty", "eine Verstärkung in dB, oder leer");
}

function checkUrl(text: string): void {
  if (!/^[a-z][a-z0-9]*:\/\/\S+$/i.test(text))
    throw new LabelledError("an address such as http://…", "eine Adresse wie http://…");
}

export const definition = define({
  type: "selcall-audio-source",
  title: { en: "audio source", de: "Audioquelle" },
  keywords: "radio funk receiver empfänger scanner sdr rtl stick soundkarte frequenz",
  ports: {
    icon: "source",
    input: { en: "Buffers, or a file name", de: "Buffer oder ein Dateiname" },
    outputs: [PORT.signal, PORT.health],
  },
  fields: {
    kind: {
      kind: "choice",
      label: { en: "Source", de: "Quelle" },
      value: "file",
      choices: {
        file: { en: "File", de: "Datei" },
        messages: { en: "Buffers from other nodes", de: "Buffer von anderen Nodes" },
        rtl_channel: { en: "RTL-SDR stick (longest range)", de: "RTL-SDR-Stick (größte Reichweite)" },
        rtl_fm: { en: "RTL-SDR stick (rtl_fm)", de: "RTL-SDR-Stick (rtl_fm)" },
        "sound-card": { en: "Sound card", de: "Soundkarte" },
        url: { en: "Stream URL (ffmpeg)", de: "Stream-URL (ffmpeg)" },
        command: { en: "Command", de: "Befehl" },
        udp: same("UDP (GQRX, SDR++)"),
        tcp: { en: "TCP: connect", de: "TCP: verbinden" },
        "tcp-listen": { en: "TCP: listen", de: "TCP: Verbindung annehmen" },
        rtl_sdr: { en: "I/Q from a stick (rtl_sdr)", de: "I/Q vom Stick (rtl_sdr)" },
        rtl_tcp: { en: "I/Q from rtl_tcp", de: "I/Q von rtl_tcp" },
      },
    },
    file: {
      kind: "text",
      label: { en: "File", de: "Datei" },
      hint: {
        en: "Plays after each deploy. If empty, msg.filename names the file.",
        de: "Wird nach jedem Übernehmen gespielt. Wenn leer, nennt msg.filename die Datei.",
      },
      value: "",
      placeholder: "recording.wav",
      when: { kind: ["file"] },
    },
    realTime: {
      kind: "flag",
      label: { en: "Play in real time", de: "In Echtzeit spielen" },
      value: false,
      when: { kind: ["file", "messages"] },
    },
    loop: { kind: "flag", label: { en: "Loop", de: "Endlos wiederholen" }, value: false, when: { kind: ["file"] } },
    url: { kind: "text", label: same("URL"), value: "", required: true, check: checkUrl, when: { kind: ["url"] } },
    command: {
      kind: "text",
      label: { en: "Command", de: "Befehl" },
      hint: {
        en: "Its output is the audio. No shell is involved: quotes work, pipes do not.",
        de: "Seine Ausgabe ist das Audio. Ohne Shell: Anführungszeichen gehen, Pipes nicht.",
      },
      value: "",
      required: true,
      when: { kind: ["command"] },
    },
    recorder: {
      kind: "choice",
      label: { en: "Program", de: "Programm" },
      value: "auto",
      choices: {
        auto: { en: "as usual on this system", de: "wie auf diesem System üblich" },
        arecord: same("arecord (ALSA)"),
        parec: same("parec (PulseAudio, PipeWire)"),
        ffmpeg: same("ffmpeg (macOS, Windows)"),
      },
      when: { kind: ["sound-card"] },
    },
    host: {
      kind: "text",
      label: same("Host"),
      value: "127.0.0.1",
      required: true,
      when: { kind: [...SOCKETS, "rtl_tcp"] },
    },
    port: { kind: "number", label: same("Port"), value: 7355, min: 1, max: 65535, when: { kind: SOCKETS } },
    rtlTcpPort: { kind: "number", label: same("Port"), value: 1234, min: 1, max: 65535, when: { kind: ["rtl_tcp"] } },
    frequency: {
      kind: "text",
      label: { en: "Frequency", de: "Frequenz" },
      hint: { en: "For I/Q, the middle of the band.", de: "Bei I/Q die Mitte des Bandes." },
      value: "",
      placeholder: "173.240M",
      check: parseFrequency,
    },
    raster: { ...RASTER, when: { kind: ["rtl_channel"] } },
    gain: {
      kind: "text",
      label: { en: "Gain, dB", de: "Verstärkung, dB" },
      value: "",
      placeholder: "auto",
      check: checkGain,
      when: { kind: STICKS },
    },
    ppm: {
      kind: "number",
      label: { en: "Correction", de: "Korrektur" },
      unit: "ppm",
      value: 0,
      min: -500,
      max: 500,
      when: { kind: STICKS },
    },
    device: {
      kind: "text",
      label: { en: "Device", de: "Gerät" },
      value: "",
      placeholder: "auto",
      when: { kind: ["rtl_channel", "rtl_fm", "rtl_sdr", "sound-card"] },
    },
    format: {
      kind: "choice",
      label: same("Format"),
      value: "auto",
      choices: {
        auto: { en: "automatic (WAV, FLAC, MP3, Ogg)", de: "automatisch (WAV, FLAC, MP3, Ogg)" },
        s16le: { en: "raw, 16-bit (s16le)", de: "roh, 16 Bit (s16le)" },
        s24le: { en: "raw, 24-bit (s24le)", de: "roh, 24 Bit (s24le)" },
        s32le: { en: "raw, 32-bit (s32le)", de: "roh, 32 Bit (s32le)" },
        f32le: { en: "raw, float (f32le)", de: "roh, Float (f32le)" },
        u8: { en: "raw, 8-bit (u8)", de: "roh, 8 Bit (u8)" },
        cu8: same("I/Q, cu8"),
        cs8: same("I/Q, cs8"),
        cs16: same("I/Q, cs16"),
        cf32: same("I/Q, cf32"),
        "iq-wav": { en: "I/Q, two-channel WAV", de: "I/Q, WAV mit zwei Kanälen" },
      },
      when: { kind: ANY_FORMAT },
    },
    rate: {
      kind: "text",
      label: { en: "Sample rate, Hz", de: "Abtastrate, Hz" },
      value: "",
      placeholder: "auto",
      check: parseFrequency,
      when: { kind: [...ANY_FORMAT, ...STICKS_OF_ANY_RATE, "sound-card"] },
    },
    channels: {
      kind: "number",
      label: { en: "Channels", de: "Kanäle" },
      value: 1,
      min: 1,
      max: 32,
      when: { kind: ANY_FORMAT, format: ["s16le", "s24le", "s32le", "f32le", "u8"] },
    },
    side: {
      kind: "choice",
      label: same("Stereo"),
      value: "mix",
      choices: {
        mix: { en: "mixed", de: "gemischt" },
        left: { en: "left", de: "links" },
        right: { en: "right", de: "rechts" },
        both: { en: "both, apart", de: "beide, getrennt" },
      },
      when: { kind: [...ANY_FORMAT, "sound-card", "url"] },
    },
    squelch: {
      kind: "flag",
      label: { en: "A squelch mutes it between calls", de: "Rauschsperre schaltet zwischen Rufen stumm" },
      value: false,
      when: { kind: ["sound-card", "url", "command", ...SOCKETS] },
    },
    stallSeconds: {
      kind: "number",
      label: { en: "Stalled after", de: "Ausfall nach" },
      unit: "s",
      value: 10,
      min: 1,
      max: 3600,
      when: { kind: LIVE },
    },
    keepAlive: {
      kind: "text",
      label: { en: "Keep-alive call", de: "Lebenszeichen" },
      hint: {
        en: "The pattern of a call that is sent regularly. If it stops, the receiver counts as faulty.",
        de: "Das Muster eines regelmäßigen Rufs. Bleibt er aus, gilt der Empfänger als gestört.",
      },
      value: "",
      check: parsePattern,
      when: { kind: LIVE },
    },
    keepAliveMinutes: {
      kind: "number",
      label: { en: "… at least every", de: "… mindestens alle" },
      unit: "min",
      value: 10,
      min: 0.01,
      max: 50_000,
      when: { kind: LIVE },
    },
  },
});

export type SourceSettings = SettingsOf<typeof definition>;

// How the programs that read multimon-ng start it, and what they take from a line. Written from a description of each.

const BOSWATCH_DEMODULATORS = "-a FMSFSK -a ZVEI1 -a POCSAG512 -a POCSAG1200 -a POCSAG2400";

function fmsByColumn(line) {
  const id = line[19] + line[36] + line.slice(61, 63) + line.slice(72, 76) + line[84] + line[101];
  if (!/^[0-9a-f]{9}[01]$/.test(id) || !line.includes("CRC correct")) return undefined;
  return `fms ${id} ${line.slice(103, 110)} ${line.slice(114, 117).trim()}`;
}

function tonesByColumn(line) {
  const digits = [...line.slice(7, 12)].reduce((all, tone) => all + (tone === "E" ? all.at(-1) : tone), "");
  return /^\d{5}$/.test(digits) ? `tone ${digits}` : undefined;
}

function pageByColumn(line) {
  const shift = line.includes("POCSAG512:") ? 0 : 1;
  const address = line.slice(20 + shift, 27 + shift).replaceAll(" ", "0");
  const text = (line.split("Alpha:   ")[1] ?? "").replace(/<NUL>|<EOT>/g, "").trim();
  return /^\d{7}$/.test(address) ? `pocsag ${address}/${line[39 + shift]} ${text}`.trim() : undefined;
}

/** The first of the words that stands anywhere in the line says what it is. */
const byWord = (line, readers) => readers.find(([word]) => word.test(line))?.[1](line);

function pagermon(line) {
  const page = /POCSAG\d+: Address:(.*?)Function.*?(?:Alpha|Numeric):(.*)/.exec(line);
  const flex = /^FLEX[:|].*?[[|](\d{9})\D.*?(?:ALN|NUM)[ |](.*)/.exec(line);
  const [, address, text] = page ?? flex ?? [];
  if (address) return `${address.trim().padStart(7, "0")} ${text.replace(/<[A-Z]{3}>/g, "").trim()}`;
  const [, originator, sender] = /ZCZC-(\w+)-.*-([^-]+)-$/.exec(line) ?? [];
  return sender && `${sender.slice(0, 4)}-${originator}`;
}

function p2000(line) {
  if (!line.startsWith("FLEX") || !line.includes("ALN")) return undefined;
  const [, time, , place, capcodes, , text] = line.split("|");
  if (!/^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d$/.test(time) || !/^\d\d\.\d{3}$/.test(place)) return undefined;
  return capcodes.split(" ").map((capcode) => `${capcode} ${text}`);
}

export const READERS = {
  "BOSWatch 2": {
    args: `${BOSWATCH_DEMODULATORS} -f alpha -t raw /dev/stdin -`,
    read: (line) =>
      byWord(line, [
        [/FMS:/, fmsByColumn],
        [/ZVEI1:/, tonesByColumn],
        [/POCSAG(512|1200|2400):/, pageByColumn],
      ]),
  },
  "BOSWatch 3": {
    args: `${BOSWATCH_DEMODULATORS} -C DE -f alpha -t raw -`,
    read: (line) =>
      byWord(line.trim(), [
        [/FMS/, fmsByColumn],
        [/POCSAG/, pageByColumn],
        [/ZVEI/, tonesByColumn],
      ]),
  },
  pagermon: { args: "-q -b1 -c -a POCSAG512 -a FLEX -a EAS -f alpha -t raw /dev/stdin", read: pagermon },
  P2000: { args: "-a FLEX -t raw -", read: p2000 },
  dsame: { args: "-t raw -a EAS /dev/stdin", read: (line) => /ZCZC-.*/.exec(line)?.[0] },
};

/** The calls that a reader takes from a program's output. Lines end wherever Python or Node would end them. */
export const callsOf = (reader, output) =>
  // biome-ignore lint/suspicious/noControlCharactersInRegex: those are the line ends
  output.split(/[\n\r\v\f\x1c-\x1e\x85\u2028\u2029]/).flatMap((line) => READERS[reader].read(line) ?? []);

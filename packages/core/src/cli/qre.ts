import { writeFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { decodeText } from "../base/text-file.js";
import { DEFAULT_ALARM } from "../calls/rules/alarm-pattern.js";
import { fromFile, numberOf, OptionError, oneOf } from "../library/options.js";
import {
  parseQreList,
  QRE_CHIPS,
  type QreChip,
  type QreSettings,
  readQreFile,
  readQreSettings,
  toQreImage,
  toQreList,
  writeQreSettings,
} from "../qre/image.js";

export const QRE_HELP = `selcall qre import IMAGE [--fms] > rules.json
selcall qre export [PATTERN...] [--from rules.json] [-o FILE]

Reads and writes the memory of a Bosch QRE pager: a binary image, or the address/value list for a PG609.
  --fms                     import: the image holds FMS patterns, which it cannot say itself
  --from FILE               export: what import printed; bytes that selcall does not know are kept
  --chip NAME               pcf8582 (256 bytes, default) or pcf8581 (128 bytes)
  --selective HEX --group HEX --repeat SECONDS
  --binary                  write the binary image; the default for a file named *.bin
  -o, --output FILE`;

const FLAGS = {
  fms: { type: "boolean" },
  from: { type: "string" },
  chip: { type: "string" },
  selective: { type: "string" },
  group: { type: "string" },
  repeat: { type: "string" },
  binary: { type: "boolean" },
  output: { type: "string", short: "o" },
} as const;

interface RulesFile extends QreSettings {
  version: 1;
  chip?: QreChip;
  /** The imported image, as a list. */
  memory?: string;
}

function parseRulesFile(bytes: Uint8Array): RulesFile {
  const rules = JSON.parse(decodeText(bytes)) as RulesFile | null;
  if (rules?.version !== 1 || !Array.isArray(rules.patterns)) throw new Error('it is not from "selcall qre import"');
  return rules;
}

export async function qre(args: string[]): Promise<void> {
  const { values: flags, positionals } = parseArgs({ args, options: FLAGS, allowPositionals: true });
  const [action, ...operands] = positionals;
  const write = (content: string | Uint8Array): unknown =>
    flags.output ? writeFileSync(flags.output, content) : process.stdout.write(content);

  if (action === "import" && operands.length === 1) {
    const rules = fromFile(operands[0], (bytes): RulesFile => {
      const { memory, chip } = readQreFile(bytes);
      return { version: 1, ...readQreSettings(memory, flags.fms ? "fms" : "zvei"), chip, memory: toQreList(memory) };
    });
    write(`${JSON.stringify(rules, null, 2)}\n`);
  } else if (action === "export" && (operands.length > 0 || flags.from)) {
    const base: Partial<RulesFile> = flags.from ? fromFile(flags.from, parseRulesFile) : {};
    const settings = {
      patterns: operands.length > 0 ? operands : (base.patterns ?? []),
      selective: flags.selective ?? base.selective ?? DEFAULT_ALARM.selective,
      group: flags.group ?? base.group ?? DEFAULT_ALARM.group,
      repeatSeconds: numberOf("--repeat", flags.repeat) ?? base.repeatSeconds ?? DEFAULT_ALARM.repeatSeconds,
    };
    const chip = oneOf(
      "--chip",
      flags.chip?.toLowerCase() ?? base.chip ?? "pcf8582",
      Object.keys(QRE_CHIPS) as QreChip[],
    );
    const memory = writeQreSettings(settings, chip, parseQreList(base.memory ?? ""));
    write(flags.binary || /\.bin$/i.test(flags.output ?? "") ? toQreImage(memory) : toQreList(memory));
  } else throw new OptionError('say "import IMAGE" or "export PATTERN..."');
}

import {
  FAMILIES,
  labelOfFamily,
  membersOf,
  PROTOCOL_DEFINITIONS,
  type ProtocolDefinition,
} from "@selcall/core/portable";
import { LANGUAGE, LEARNED_PROFILE, PORT } from "../../framework/common-fields.js";
import { define, type Field } from "../../framework/definition.js";

/** A frame profile is a config node, and so no setting that a protocol could bring along. */
export const WITH_PROFILE = "zvei";

/** A tick named after the protocol, and below it the settings that show while it is set. */
function sectionOf(family: ProtocolDefinition): [string, Field][] {
  const { name, isOnByDefault } = family;
  const settings: [string, Field][] = membersOf(family).flatMap(({ settings }) => Object.entries(settings.fields));
  if (name === WITH_PROFILE) settings.unshift(["profile", LEARNED_PROFILE]);
  return [
    [
      name,
      { kind: "flag", label: labelOfFamily(family, { en: "and", de: "und" }), value: isOnByDefault, isHeading: true },
    ],
    ...settings.map(([key, field]): [string, Field] => [key, { ...field, when: { [name]: [true], ...field.when } }]),
  ];
}

export const definition = define({
  type: "selcall-decoder",
  title: { en: "decoder", de: "Decoder" },
  keywords: [
    "schleife ric sirene siren alarm melder pager",
    ...PROTOCOL_DEFINITIONS.flatMap(({ name, label }) => [name, label.en, label.de]),
  ].join(" "),
  ports: { icon: "wave", input: PORT.audio, outputs: [PORT.calls, PORT.rejected] },
  fields: { language: LANGUAGE, ...Object.fromEntries(FAMILIES.flatMap(sectionOf)) },
});

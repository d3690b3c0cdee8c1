import { CONDITION_LABELS, type Condition, FIELD_CONDITIONS, type Label, same } from "@selcall/core/portable";
import { language, say } from "../../editor/red.js";
import { element, select } from "../../editor/widgets.js";

const MENU: Record<keyof typeof CONDITION_LABELS, [Label, Condition]> = {
  has: [
    { en: "text has a word", de: "Text enthält ein Wort" },
    { kind: "has", words: "" },
  ],
  lacks: [
    { en: "text lacks a word", de: "Text enthält ein Wort nicht" },
    { kind: "lacks", words: "" },
  ],
  during: [
    { en: "only at certain times", de: "nur zu bestimmten Zeiten" },
    { kind: "during", days: [1, 2, 3, 4, 5, 6, 7] },
  ],
  outside: [
    { en: "not at certain times, such as the siren test", de: "nicht zu bestimmten Zeiten, etwa beim Probealarm" },
    { kind: "outside", days: [6], from: "12:00", to: "12:15" },
  ],
  source: [
    { en: "heard by a certain source", de: "von einer bestimmten Quelle gehört" },
    { kind: "source", names: "" },
  ],
  listed: [CONDITION_LABELS.listed, { kind: "listed" }],
};

const WEEKS: [number, Label][] = [
  [0, { en: "every week", de: "jede Woche" }],
  ...["1st", "2nd", "3rd", "4th"].map((nth, i): [number, Label] => [
    i + 1,
    { en: `${nth} in the month`, de: `${i + 1}. im Monat` },
  ]),
  [-1, { en: "last in the month", de: "letzter im Monat" }],
];

const weekday = (day: number): string =>
  new Date(Date.UTC(2024, 0, day)).toLocaleDateString(language(), { weekday: "short", timeZone: "UTC" }).slice(0, 2);

export function conditionMenu(add: (condition: Condition) => void): JQuery {
  const fields = [...FIELD_CONDITIONS].map(([field, { label }]): [string, [Label, Condition]] => [
    field,
    [label, { kind: "field", field, choices: [] }],
  ]);
  const all = new Map([...Object.entries(MENU), ...fields]);
  const texts = Object.fromEntries([...all].map(([key, [label]]) => [key, say(label)]));
  const menu = select({ "": say({ en: "+ condition", de: "+ Bedingung" }), ...texts }).addClass(
    "selcall-add-condition",
  );
  return menu.on("change", () => add(structuredClone(all.get(String(menu.val()))?.[1] as Condition)));
}

/** It changes `condition` as the user types. */
export function conditionView(condition: Condition, onChange: () => void, remove: () => void): JQuery {
  const set = (key: string, value: unknown): void => {
    Object.assign(condition, { [key]: value });
    onChange();
  };
  const field = (key: string, placeholder: Label, className = "selcall-words"): JQuery => {
    const input = element("input", className).attr({ type: "text", name: key, placeholder: say(placeholder) });
    return input
      .val((condition as Record<string, unknown>)[key] as string)
      .on("input", () => set(key, String(input.val()).trim()));
  };
  /** `options` are a value, a short text and a long one. */
  const toggles = <Value>(key: string, chosen: Value[], options: [Value, string, string?][]): JQuery => {
    const boxes = options.map(([value]) =>
      element("input").attr("type", "checkbox").prop("checked", chosen.includes(value)),
    );
    const labels = options.map(([, text, title = text], i) =>
      element("label")
        .attr("title", title)
        .append(boxes[i], element("span", "", text)),
    );
    const read = (): Value[] => options.filter((_, i) => boxes[i].prop("checked")).map(([value]) => value);
    return element("span", "selcall-toggles")
      .append(labels)
      .on("change", () => set(key, read()));
  };
  const word = (label: Label): JQuery => element("span", "", say(label));

  const controls = (): JQuery[] => {
    switch (condition.kind) {
      case "has":
        return [
          field("words", { en: "fire, smoke", de: "Brand, Feuer" }),
          word({ en: "but not in", de: "außer in" }),
          field("except", { en: "Firestone Road", de: "Brandenburger" }),
        ];
      case "lacks":
        return [field("words", { en: "test, exercise", de: "Probealarm, Übung" })];
      case "during":
      case "outside": {
        const week = select(Object.fromEntries(WEEKS.map(([value, label]) => [value, say(label)]))).val(
          condition.week ?? 0,
        );
        return [
          toggles(
            "days",
            condition.days ?? [],
            [1, 2, 3, 4, 5, 6, 7].map((day) => [day, weekday(day)]),
          ),
          week.on("change", () => set("week", Number(week.val()))),
          element("span", "selcall-line").append(
            field("from", same("00:00"), "selcall-time"),
            word({ en: "to", de: "bis" }),
            field("to", same("24:00"), "selcall-time"),
          ),
        ];
      }
      case "source":
        return [field("names", { en: "the source's name", de: "Name der Quelle" })];
      case "field": {
        const choices = Object.entries(FIELD_CONDITIONS.get(condition.field)?.choices ?? {});
        const sorted = choices.map(([value, label]): [string, string, string] => [
          value,
          value.length === 1 ? value : say(label),
          say(label),
        ]);
        return [toggles("choices", condition.choices ?? [], sorted)];
      }
      default:
        return $("#node-input-directory").val() === "_ADD_"
          ? [word({ en: "Choose the list below.", de: "Die Liste unten wählen." }).addClass("selcall-hint")]
          : [];
    }
  };

  const label =
    condition.kind === "field" ? FIELD_CONDITIONS.get(condition.field)?.label : CONDITION_LABELS[condition.kind];
  const removal = element("button", "selcall-remove", "×")
    .attr({ type: "button", "aria-label": say({ en: "Remove this condition", de: "Diese Bedingung entfernen" }) })
    .on("click", remove);
  return element("div", "selcall-condition").append(
    word(label ?? same(condition.kind)),
    element("div").append(controls()),
    removal,
  );
}

import { define } from "../../framework/definition.js";

export const definition = define({
  type: "selcall-members",
  title: { en: "members", de: "Mitglieder" },
  fields: {
    file: {
      kind: "text",
      label: { en: "File", de: "Datei" },
      hint: {
        en: "CSV or .xlsx on the computer that runs Node-RED. It is read again whenever it changes.",
        de: "CSV oder .xlsx auf dem Rechner, auf dem Node-RED läuft. Sie wird bei jeder Änderung neu gelesen.",
      },
      value: "",
      placeholder: "members.xlsx",
    },
  },
  credentials: {
    table: {
      type: "text",
      lines: "name;groups;ntfy;telegram;pushover;email",
      label: { en: "Table", de: "Tabelle" },
      hint: {
        en: "Headings, then a member a line; rows can be pasted from a spreadsheet. Groups are names of rules, parted by commas; none means all.",
        de: "Kopfzeile, dann je Zeile ein Mitglied; Zeilen lassen sich aus einer Tabelle einfügen. Gruppen sind Namen von Regeln, durch Kommas getrennt; keine heißt alle.",
      },
    },
  },
});

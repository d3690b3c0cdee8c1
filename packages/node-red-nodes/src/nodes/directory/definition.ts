import { define } from "../../framework/definition.js";

export const definition = define({
  type: "selcall-directory",
  title: { en: "name list", de: "Namensliste" },
  fields: {
    file: {
      kind: "text",
      label: { en: "CSV file", de: "CSV-Datei" },
      hint: {
        en: "From BOSWatch or Excel. It is read again whenever it changes.",
        de: "Aus BOSWatch oder Excel. Sie wird bei jeder Änderung neu gelesen.",
      },
      value: "",
      placeholder: "names.csv",
    },
    entries: {
      kind: "lines",
      label: { en: "Names", de: "Namen" },
      hint: {
        en: "An address and a name a line; rows can be pasted from a spreadsheet. These win over the file.",
        de: "Adresse und Name je Zeile; Zeilen lassen sich aus einer Tabelle einfügen. Sie gehen der Datei vor.",
      },
      value: "",
      placeholder: "68660110;HLF 20",
    },
  },
});

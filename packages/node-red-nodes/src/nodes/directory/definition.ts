import { define } from "../../framework/definition.js";

export const definition = define({
  type: "selcall-directory",
  title: { en: "name list", de: "Namensliste" },
  fields: {
    file: {
      kind: "text",
      label: { en: "File", de: "Datei" },
      hint: {
        en: "CSV or .xlsx, or a list from BOSWatch, PDW or pagermon. It is read again whenever it changes.",
        de: "CSV oder .xlsx, oder eine Liste aus BOSWatch, PDW oder pagermon. Sie wird bei jeder Änderung neu gelesen.",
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
    joinNames: {
      kind: "flag",
      label: { en: "Join the names of address and function", de: "Namen von RIC und Unteradresse verbinden" },
      hint: { en: 'As in BOSWatch: "Wache Nord Vollalarm".', de: "Wie in BOSWatch: „Wache Nord Vollalarm“." },
      value: false,
    },
  },
});

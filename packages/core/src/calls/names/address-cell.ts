import { PROTOCOL_DEFINITIONS, PROTOCOLS, type Protocol } from "../protocols.js";

export interface AddressCell {
  protocol?: Protocol;
  /** In upper case, with X for any digit and a last * for any rest. */
  address: string;
  isValid: boolean;
}

export const hasWildcard = (address: string): boolean => /X|\*$/.test(address);

export function readAddressCell(cell: string, listProtocol?: Protocol): AddressCell {
  const [, prefix, rest] = /^(?:([a-z][a-z\d-]*):)?(.*)$/i.exec(cell.slice(0, 60).normalize("NFKC")) ?? [];
  const protocol = PROTOCOLS.find((known) => known === prefix?.toLowerCase()) ?? listProtocol;
  // What spreadsheets do to a number: '0123, ="0123", 1234.00 and 1.234.567.
  const address = rest
    .replace(/^['=]|"/g, "")
    .replace(/[.,]0{1,2}$/, "")
    .replace(/[.,' ](?=\d{3}\b)/g, "")
    .toUpperCase()
    .replace(/^(\d{4,}) ?[/ -] ?([A-Z])$/, "$1$2");
  const wild = address.replace(/[_?]/g, "X").replace(/[%*]+$/, "*");
  // A row of x, or a rule of underscores, is no address.
  const example = /\d/.test(wild) ? wild.replace(/X|\*$/g, "0") : address;
  const fitting = PROTOCOL_DEFINITIONS.filter(({ names }) => names.form.test(example));
  // A list of pagers may hold addresses that only another kind of pager has.
  const owner =
    fitting.find(({ name }) => (protocol ?? name) === name) ??
    fitting.find(({ names }) => !prefix && names.isListedAs === protocol);
  return {
    ...(protocol && { protocol: (owner?.name as Protocol) ?? protocol }),
    address: owner ? wild : address,
    isValid: !!owner,
  };
}

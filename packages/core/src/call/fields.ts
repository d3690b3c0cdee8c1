/** What a field of a record must be, where it is there at all. */
export interface FieldCheck {
  /** Completes "must be …". */
  what: string;
  accepts(value: unknown): boolean;
  required?: boolean;
}

export const TEXT: FieldCheck = { what: "text", accepts: (value) => typeof value === "string" };
export const NUMBER: FieldCheck = { what: "a number", accepts: Number.isFinite };
export const FLAG: FieldCheck = { what: "true or false", accepts: (value) => typeof value === "boolean" };

export const hexDigits = (count: number): FieldCheck => ({
  what: `${count} hex digits`,
  accepts: (value) => typeof value === "string" && value.length === count && /^[0-9A-F]+$/i.test(value),
});

export const oneOf = (...choices: unknown[]): FieldCheck => ({
  what: `one of ${choices.join(", ")}`,
  accepts: (value) => choices.includes(value),
});

export const listOf = ({ what, accepts }: FieldCheck): FieldCheck => ({
  what: `a list, each ${what}`,
  accepts: (value) => Array.isArray(value) && value.every(accepts),
});

export const required = (check: FieldCheck): FieldCheck => ({ ...check, required: true });

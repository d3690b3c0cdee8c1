/** Sets an entry as the table's newest, and past `limit` forgets the oldest. */
export function remember<Value>(table: Map<string, Value>, key: string, value: Value, limit: number): void {
  table.delete(key);
  table.set(key, value);
  if (table.size > limit) table.delete(table.keys().next().value ?? "");
}

import type { CallRecord } from "@selcall/core";
import type { BindValues, Database, Statement } from "node-sqlite3-wasm";
import { type Fate, withFate } from "../../../framework/fate.js";
import { type Reply, repliesOf } from "../../../framework/reply.js";
import { type Found, HOUR_MS, type Search } from "../contract.js";
import { type LatestKind, MAX_LATEST } from "./limits.js";
import { openDatabase } from "./schema.js";
import { partsOf, piecesOf, searchTextOf, wordsOf } from "./search-text.js";

const KEYS_PER_MS = 1000;
/** Keys stay exact as JavaScript numbers up to here, which is in the year 2255. */
const MAX_MS = Math.floor(Number.MAX_SAFE_INTEGER / KEYS_PER_MS) - 1000;
const MAX_SEARCH_WORDS = 10;
/** Spaces do not count, so that "hlf20" finds "HLF 20". */
const HAS_ONE_FORM = "AND EXISTS (SELECT 1 FROM json_each(?) WHERE instr(replace(search, ' ', ''), value)) ";
const CALLS_PER_DELETION = 500;
/** At the size limit this share stays, so that not every new call costs a deletion. */
const KEPT_AT_LIMIT = 0.9;

export type TimedReply = Reply & { ms: number };

export type Change =
  /** `isHeard`: it comes from a decoder, and so takes the place of an earlier form of itself. */
  | { call: CallRecord; isHeard: boolean; fates: Fate[] }
  | { kind: LatestKind; id: string; ms: number; value: object }
  | TimedReply;

const keyAt = (ms: number): number => KEYS_PER_MS * Math.round(Math.max(0, Math.min(ms, MAX_MS)));

/** The history's file. Every method blocks, so this runs in a thread of its own. */
export class Store {
  private readonly database: Database;
  private readonly statements = new Map<string, Statement>();

  constructor(path: string) {
    this.database = openDatabase(path);
  }

  /** All of them, or none. */
  write(changes: readonly Change[]): void {
    this.inTransaction(() => {
      for (const change of changes) {
        if ("call" in change) this.noteCall(change.call, change.isHeard, change.fates);
        else if ("reply" in change)
          this.run(
            "INSERT INTO replies VALUES (?1, ?2, ?3, ?4) ON CONFLICT DO UPDATE SET reply = ?3, ms = ?4 WHERE ms <= ?4",
            [change.incident, change.member, change.reply, change.ms],
          );
        else
          this.run("INSERT OR REPLACE INTO latest VALUES (?, ?, ?, ?)", [
            change.kind,
            change.id,
            change.ms,
            JSON.stringify(change.value),
          ]);
      }
    });
  }

  search({ text = "", addresses = [], fromMs = 0, toMs = MAX_MS, before = Infinity, limit }: Search): Found {
    const words = wordsOf(text).slice(0, MAX_SEARCH_WORDS);
    const formsOf = words.map((word, at) => [word, ...(addresses[at] ?? [])]);
    const allOf = (own: string[]): string =>
      `(${piecesOf(own)
        .map((piece) => `"${piece}"`)
        .join(" ")})`;
    const anyOf = (forms: string[]): string =>
      `(${forms.flatMap((form) => [allOf([form]), allOf(partsOf(form))]).join(" OR ")})`;
    const range = [keyAt(fromMs), Math.min(keyAt(toMs), before)].map(BigInt);
    // The index finds the calls that have all the pieces, and their text tells whether those are in a row.
    const rows =
      words.length === 0
        ? this.run("SELECT key, fates, record FROM calls WHERE key >= ? AND key < ? ORDER BY key DESC LIMIT ?", [
            ...range,
            limit,
          ])
        : this.run(
            `SELECT key, fates, record FROM pieces CROSS JOIN calls ON key = pieces.rowid
             WHERE pieces MATCH ? AND pieces.rowid >= ? AND pieces.rowid < ? ${HAS_ONE_FORM.repeat(words.length)}
             ORDER BY pieces.rowid DESC LIMIT ?`,
            [formsOf.map(anyOf).join(" AND "), ...range, ...formsOf.map((forms) => JSON.stringify(forms)), limit],
          );
    const calls = rows.map(({ record, fates }) => {
      const call = { ...JSON.parse(String(record)), fates: JSON.parse(String(fates)) };
      const replies = this.repliesTo(call.id);
      return replies.length > 0 ? { ...call, replies: repliesOf(replies.map((each) => [each.member, each])) } : call;
    });
    return { calls, next: rows.length === limit ? Number(rows[limit - 1].key) : undefined };
  }

  /** The oldest first. */
  repliesTo(incident: string): TimedReply[] {
    return this.run("SELECT * FROM replies WHERE incident = ? ORDER BY ms", [incident]) as unknown as TimedReply[];
  }

  /** Each hour that has calls, as its start in ms and their number. */
  hoursSince(ms: number): [number, number][] {
    const rows = this.run("SELECT hour, calls FROM hours WHERE hour >= ? ORDER BY hour", [Math.floor(ms / HOUR_MS)]);
    return rows.map(({ hour, calls }) => [HOUR_MS * Number(hour), Number(calls)]);
  }

  /** The oldest first. */
  latest(kind: LatestKind): object[] {
    const rows = this.run("SELECT json FROM latest WHERE kind = ? ORDER BY ms DESC LIMIT ?", [kind, MAX_LATEST[kind]]);
    return rows.map(({ json }) => JSON.parse(String(json))).reverse();
  }

  /** A little at each step, so that searches and new calls get their turns between. */
  *forget(beforeMs: number, maxBytes: number): Generator<void> {
    for (const table of ["latest", "replies"]) this.run(`DELETE FROM ${table} WHERE ms < ?`, [beforeMs]);
    for (const [kind, most] of Object.entries(MAX_LATEST))
      this.run(
        "DELETE FROM latest WHERE rowid IN (SELECT rowid FROM latest WHERE kind = ? ORDER BY ms DESC LIMIT -1 OFFSET ?)",
        [kind, most],
      );
    while (this.deleteOldest(CALLS_PER_DELETION, keyAt(beforeMs)) > 0) yield;
    const bytes =
      this.numberOf("PRAGMA page_size") * (this.numberOf("PRAGMA page_count") - this.numberOf("PRAGMA freelist_count"));
    // The index gives room back only as it merges, so the number is worked out once.
    let excess =
      bytes > maxBytes
        ? Math.ceil(this.numberOf("SELECT total(calls) FROM hours") * (1 - (KEPT_AT_LIMIT * maxBytes) / bytes))
        : 0;
    for (; excess > 0; excess -= CALLS_PER_DELETION)
      yield void this.deleteOldest(Math.min(excess, CALLS_PER_DELETION), keyAt(MAX_MS));
    while (this.numberOf("PRAGMA freelist_count") > 1000) yield this.database.exec("PRAGMA incremental_vacuum(1000)");
    if (bytes > maxBytes)
      this.database.exec("INSERT INTO pieces (pieces, rank) VALUES ('merge', 200); PRAGMA incremental_vacuum");
  }

  close(): void {
    for (const statement of this.statements.values()) statement.finalize();
    this.database.close();
  }

  private noteCall(call: CallRecord, isHeard: boolean, added: readonly Fate[]): void {
    const first = keyAt(Date.parse(call.time) || 0);
    const [stored] = this.run("SELECT * FROM calls WHERE key >= ? AND key < ? AND id = ?", [
      BigInt(first),
      BigInt(first + KEYS_PER_MS),
      call.id,
    ]);
    const key = BigInt(stored?.key ?? this.freeKeyFrom(first));
    const earlier: CallRecord | undefined = stored && JSON.parse(String(stored.record));
    const record = { ...(isHeard ? call : (earlier ?? call)), name: call.name ?? earlier?.name };
    const fates = added.reduce<Fate[]>(withFate, JSON.parse(String(stored?.fates ?? "[]")));
    const search = searchTextOf(record, fates);
    this.run("INSERT OR REPLACE INTO calls VALUES (?, ?, ?, ?, ?)", [
      key,
      call.id,
      search,
      JSON.stringify(fates),
      JSON.stringify(record),
    ]);
    if (search !== stored?.search)
      this.run("INSERT OR REPLACE INTO pieces (rowid, tokens) VALUES (?, ?)", [
        key,
        piecesOf(wordsOf(search).flatMap((word) => [word, ...partsOf(word)])).join(" "),
      ]);
    if (!stored) this.countInHour(Number(key), 1);
  }

  /** Records that were made by hand may all bear one time, and then spill into the next milliseconds. */
  private freeKeyFrom(key: number): number {
    const [{ last }] = this.run(
      "SELECT max(key) AS last FROM calls WHERE key >= ? AND key < ?",
      [key, key + KEYS_PER_MS].map(BigInt),
    );
    const free = last === null ? key : Number(last) + 1;
    return free < key + KEYS_PER_MS ? free : this.freeKeyFrom(free);
  }

  private countInHour(key: number, change: number): void {
    this.run("INSERT INTO hours VALUES (?1, ?2) ON CONFLICT DO UPDATE SET calls = calls + ?2", [
      Math.floor(key / KEYS_PER_MS / HOUR_MS),
      change,
    ]);
  }

  private deleteOldest(most: number, beforeKey: number): number {
    const keys = this.run("SELECT key FROM calls WHERE key < ? ORDER BY key LIMIT ?", [BigInt(beforeKey), most]).map(
      ({ key }) => Number(key),
    );
    if (keys.length === 0) return 0;
    this.inTransaction(() => {
      for (const key of keys) {
        this.run("DELETE FROM pieces WHERE rowid = ?", [BigInt(key)]);
        this.countInHour(key, -1);
      }
      this.run("DELETE FROM calls WHERE key <= ?", [BigInt(keys[keys.length - 1])]);
      this.run("DELETE FROM hours WHERE calls <= 0");
    });
    return keys.length;
  }

  private inTransaction(work: () => void): void {
    this.database.exec("BEGIN");
    try {
      work();
      this.database.exec("COMMIT");
    } finally {
      if (this.database.inTransaction) this.database.exec("ROLLBACK");
    }
  }

  private numberOf(sql: string): number {
    return Number(Object.values(this.run(sql)[0])[0]);
  }

  private run(sql: string, values?: BindValues): Record<string, number | bigint | string | null>[] {
    const statement = this.statements.get(sql) ?? this.database.prepare(sql);
    this.statements.set(sql, statement);
    return statement.all(values) as Record<string, number | bigint | string | null>[];
  }
}

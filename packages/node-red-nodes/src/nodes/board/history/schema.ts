import { chmodSync, mkdirSync, rmSync } from "node:fs";
import { dirname } from "node:path";
import sqlite, { type Database } from "node-sqlite3-wasm";
import { laterVersion } from "../../../framework/disk.js";

export const IN_MEMORY = ":memory:";

/** Each takes the file from one version to the next. */
const MIGRATIONS = [
  // A call's key is its time in microseconds, so the table is its own index by date and each write goes to its end.
  `CREATE TABLE calls (key INTEGER PRIMARY KEY, id TEXT NOT NULL, search TEXT NOT NULL, fates TEXT NOT NULL, record TEXT NOT NULL);
   CREATE VIRTUAL TABLE pieces USING fts5 (tokens, content = '', contentless_delete = 1, detail = none, tokenize = ascii);
   CREATE TABLE hours (hour INTEGER PRIMARY KEY, calls INTEGER NOT NULL);
   CREATE TABLE latest (kind TEXT, id TEXT, ms INTEGER NOT NULL, json TEXT NOT NULL, PRIMARY KEY (kind, id));`,
  `CREATE TABLE replies (incident TEXT, member TEXT, reply TEXT NOT NULL, ms INTEGER NOT NULL, PRIMARY KEY (incident, member)) WITHOUT ROWID;`,
];

export function openDatabase(path: string): Database {
  if (path !== IN_MEMORY) {
    mkdirSync(dirname(path), { recursive: true });
    // The library's lock outlives a kill.
    rmSync(`${path}.lock`, { recursive: true, force: true });
  }
  const database = new sqlite.Database(path);
  try {
    // Only in this mode does the library roll back after a kill. A commit then forces no write to the card.
    database.exec("PRAGMA locking_mode = exclusive");
    const version = Number(database.get("PRAGMA user_version")?.user_version);
    if (version > MIGRATIONS.length) throw laterVersion(version);
    database.exec(`PRAGMA auto_vacuum = incremental; PRAGMA journal_mode = wal; PRAGMA synchronous = normal;
      PRAGMA wal_autocheckpoint = 250; PRAGMA journal_size_limit = 1100000; PRAGMA secure_delete = fast; PRAGMA temp_store = memory`);
    for (const [from, steps] of MIGRATIONS.entries())
      if (from >= version) database.exec(`BEGIN; ${steps} PRAGMA user_version = ${from + 1}; COMMIT`);
    if (path !== IN_MEMORY) chmodSync(path, 0o600);
    return database;
  } catch (error) {
    database.close();
    throw error;
  }
}

// Reads a JSON list of SQL texts from standard input, runs them on one
// connection, and prints the rows of each as JSON, with every value as text.
import { json } from "node:stream/consumers";
import { DuckDBInstance } from "@duckdb/node-api";

const queries = /** @type {string[]} */ (await json(process.stdin));
const database = await DuckDBInstance.create(":memory:", {
  threads: "1",
  autoinstall_known_extensions: "false",
});
const connection = await database.connect();

/** @type {string[][][]} */
const results = [];
for (const sql of queries) {
  const reader = await connection.runAndReadAll(sql);
  results.push(reader.getRows().map((row) => row.map((value) => (value === null ? "NULL" : String(value)))));
}
process.stdout.write(JSON.stringify(results));

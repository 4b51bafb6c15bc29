// `.coverage`, the SQLite file of coverage.py. Its docs give the schema, under "Coverage.py database schema".
import { host } from "#reading";
import { InputError, inputErrorAt, messageOf } from "../../support/errors.js";
import type { Database, SqlValue } from "../input/host.js";
import type { Input } from "../input/input.js";
import { readWhole } from "../input/source.js";
import { InstanceBuilder } from "../instance-builder.js";
import type { Content } from "../options.js";
import { finishContexts, testNamer } from "./python.js";

/** That of coverage.py 5.0 to 7. */
const SCHEMA = 7;
const RECORD = "pytest --cov=PACKAGE --cov-context=test";

function* rowsOf(database: Database, query: string): Generator<SqlValue[]> {
  const statement = database.prepare(query);
  while (statement.step()) yield statement.get();
  statement.free();
}

function checkSchema(name: string, database: Database): void {
  if ([...rowsOf(database, "select 1 from sqlite_master where name = 'coverage_schema'")].length === 0) {
    const reason = `the file is an SQLite database, but not coverage.py's, which ${RECORD} writes; export a table of any other as CSV`;
    throw inputErrorAt(name, undefined, reason, { code: "wrong-kind" });
  }
  const [[version] = []] = rowsOf(database, "select version from coverage_schema");
  if (version === SCHEMA) return;
  const reason = `its schema has the version ${version}, and only ${SCHEMA} is known; run coverage json --show-contexts, and pass that report`;
  throw inputErrorAt(name, undefined, reason, { code: "wrong-kind" });
}

/** The edges of one source file, by their numbers, so that a name is made only once. A line below 0 is where a function is entered or left. */
class SourceFile {
  private readonly lines = new Map<number, { edge: number; lastTest: number }>();
  private readonly arcs = new Map<number, number>();

  constructor(
    private readonly path: string,
    private readonly builder: InstanceBuilder,
  ) {}

  coverLine(number: number, test: number): void {
    if (number <= 0) return;
    const line = this.lines.get(number) ?? { edge: this.builder.edges.indexOf(`${this.path}:${number}`), lastTest: -1 };
    if (line.lastTest < 0) this.lines.set(number, line);
    if (line.lastTest !== test) this.builder.add(line.edge, test);
    line.lastTest = test;
  }

  coverArc(from: number, to: number, test: number): void {
    const key = from * 2 ** 26 + to;
    let edge = this.arcs.get(key);
    if (edge === undefined) {
      edge = this.builder.edges.indexOf(
        `${this.path}:${from < 0 ? `entry at ${-from}` : from} to ${to < 0 ? `exit of ${-to}` : to}`,
      );
      this.arcs.set(key, edge);
    }
    this.builder.add(edge, test);
  }
}

/** Calls `visit` with the last cells of each row that belongs to a test. The first two are its file and its context. */
function forEachRun(
  database: Database,
  builder: InstanceBuilder,
  query: string,
  visit: (file: SourceFile, test: number, cells: SqlValue[]) => void,
): void {
  const contexts = new Map(
    Array.from(rowsOf(database, "select id, context from context order by id"), ([id, text]) => [id, `${text}`]),
  );
  const files = new Map(
    Array.from(rowsOf(database, "select id, path from file"), ([id, path]) => [id, new SourceFile(`${path}`, builder)]),
  );
  const testOf = testNamer(new Set(contexts.values()));
  const tests = new Map(
    [...contexts].map(([id, context]) => [id, testOf(context) ? builder.vertices.indexOf(testOf(context)) : -1]),
  );
  for (const [fileId, contextId, ...cells] of rowsOf(database, query)) {
    const [file, test] = [files.get(fileId), tests.get(contextId)];
    if (file === undefined || test === undefined) throw new Error("a row has no file or no context");
    if (test >= 0) visit(file, test, cells);
  }
}

function readRuns({ name, options }: Input, database: Database, builder: InstanceBuilder): void {
  const [[flag] = []] = rowsOf(database, "select value from meta where key = 'has_arcs'");
  if (options.branches && Number(flag) !== 1)
    throw inputErrorAt(name, undefined, `it has no branches; run ${RECORD} --cov-branch, or leave out --branches`);
  // Bit b of byte n stands for line 8 n + b.
  forEachRun(database, builder, "select file_id, context_id, numbits from line_bits", (file, test, [bits]) => {
    for (const [at, byte] of (bits as Uint8Array).entries())
      for (let bit = 0; byte >> bit > 0; bit++) if ((byte >> bit) & 1) file.coverLine(8 * at + bit, test);
  });
  // A call for each arc would take longer than all the rest.
  const query = "select file_id, context_id, group_concat(fromno), group_concat(tono) from arc group by 1, 2";
  forEachRun(database, builder, query, (file, test, cells) => {
    const [froms, tos] = cells.map((list): number[] => JSON.parse(`[${list}]`));
    for (let at = 0; at < froms.length; at++) {
      file.coverLine(froms[at], test);
      file.coverLine(tos[at], test);
      if (options.branches) file.coverArc(froms[at], tos[at], test);
    }
  });
}

/** A vertex for each test, and an edge for each line that one runs; with `branches` also for each step from a line to the next. */
export async function readDatabase(input: Input): Promise<Content> {
  const [{ name, bundle }, builder] = [input, new InstanceBuilder(input.name)];
  if (bundle?.database === undefined)
    throw inputErrorAt(name, undefined, `this is no SQLite database, as ${RECORD} writes to .coverage`, {
      code: "wrong-kind",
    });
  const database = await host.database(name, await readWhole(bundle.database));
  try {
    checkSchema(name, database);
    readRuns(input, database, builder);
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw inputErrorAt(
      name,
      undefined,
      `the file is an SQLite database that is damaged (${messageOf(error)}); run ${RECORD} again`,
    );
  } finally {
    database.close();
  }
  return finishContexts(input, builder);
}

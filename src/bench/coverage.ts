import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { host } from "#reading";
import { readInstance } from "../formats/read.js";
import { writeInstance } from "../host/node/files/write-instance.js";
import { packageFile } from "../host/node/paths.js";
import { median } from "../support/arrays.js";
import { secondsSince } from "../support/deadline.js";
import { figure, type Section } from "./section.js";
import { peakMemory } from "./timing.js";

const FILES_OF_TEST = 10;
const ARCS_OF_FILE = 100;

/** Each test runs a stretch of lines in some of 200 files. The rows go in as coverage.py adds them, test by test. */
function databaseSql(tests: number): string {
  const upTo = (name: string, count: number): string =>
    `${name}(n) as (select 1 union all select n + 1 from ${name} where n < ${count})`;
  return `create table coverage_schema (version integer); insert into coverage_schema values (7);
    create table meta (key text, value text); insert into meta values ('has_arcs', '1');
    create table file (id integer primary key, path text); create table context (id integer primary key, context text);
    create table line_bits (file_id integer, context_id integer, numbits blob);
    create table arc (file_id integer, context_id integer, fromno integer, tono integer, unique (file_id, context_id, fromno, tono));
    with recursive ${upTo("f", 200)} insert into file select n, 'shop/m' || n || '.py' from f;
    with recursive ${upTo("t", tests)} insert into context select n, 'test_shop.py::test_' || n || '|run' from t;
    with recursive ${upTo("t", tests)}, ${upTo("f", FILES_OF_TEST)}, ${upTo("a", ARCS_OF_FILE)}
    insert into arc select 1 + (t.n * 7 + f.n * 13) % 200, t.n, t.n * f.n % 397 + a.n, t.n * f.n % 397 + a.n + 1
    from t cross join f cross join a;`;
}

export const coverage: Section = {
  title: "Reading a .coverage file",
  method:
    "A fresh `multihit stats` on a generated file with 1,000 arcs for each test, and on its lines as a long table.",
  async run({ scratch, quick, rounds }) {
    const [path, table] = [join(scratch, ".coverage"), join(scratch, "coverage.csv")];
    const database = await host.database(path, Buffer.alloc(0));
    writeFileSync(path, database.run(databaseSql(quick ? 200 : 2000)).export());
    database.close();
    await writeInstance(table, await readInstance(path));
    const [long, lines, arcs] = [[table], [path], [path, "--branches"]].map((words) => {
      const runs = Array.from({ length: Math.min(3, rounds) }, () => {
        const started = performance.now();
        return { ...peakMemory([packageFile("dist/cli/main.js"), "stats", ...words]), seconds: secondsSince(started) };
      });
      return { seconds: median(runs.map(({ seconds }) => seconds)), peak: runs[0].megabytes };
    });
    return {
      header: ["file", "seconds", "peak MB"],
      rows: Object.entries({ "long table": long, ".coverage": lines, "with --branches": arcs }).map(
        ([name, { seconds, peak }]) => [name, figure(seconds), figure(peak)],
      ),
      targets: [
        { what: "seconds for .coverage / for the long table", value: lines.seconds / long.seconds, atMost: 5 },
        { what: "peak MB for .coverage", value: Math.max(lines.peak, arcs.peak), atMost: 500 },
      ],
    };
  },
};

// Small inputs after files that people really brought, and what each must give.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { packageFile } from "../../src/host/node/paths.js";
import { multihit, scratchFolder } from "../helpers/command.js";
import { someOf } from "../helpers/effort.js";
import { readCsv } from "../helpers/studies.js";
import { readAs } from "./samples.js";

const cwd = packageFile("test/fixtures/cases");
// A concurrent test must give its own hook, or its command is killed when some other test ends.
const run = async (line, whenFinished) => {
  const { status, stdout, stderr } = await multihit(["solve", ...line.trim().split(" "), "--json"], {
    cwd,
    whenFinished,
  });
  return { status, stderr, ...(stdout && { result: JSON.parse(stdout) }) };
};

/** What the table's remarks add: text on standard error, and the solution. */
const REMARKS = {
  "cost-first-sets.txt": { says: /--format sets/ },
  "keyword-header.dat": { says: /"ROWS" looks like a keyword/ },
  "tests-per-line.txt --transpose": { solution: [1, 2, 3] },
  "named-sets.txt": { says: /to cover the lines \(3, such as "login"\)/ },
  "named-sets.txt --transpose": { solution: ["login", "logout", "search"] },
  "brackets.txt": { solution: ["3"] },
  "expression.txt": { says: /--at-most, --at-least, --above or --below.*--transpose/ },
  "pairs.txt": { says: /"test", "line".*--vertex-column/ },
  "covered-flag.csv": { says: /--value-column covered / },
  "distance.csv": { says: /"facility", "client", "distance".*--vertex-column.*--value-column.*--at-most/ },
  "distance.csv --vertex-column facility --edge-column client --value-column distance --at-most 5": {
    says: /choosing among the values of "facility" \(2, such as "A"\) to cover the values of "client" \(2, such as "d1"\); a row covers if "distance" is at most 5/,
  },
  "peptides-ragged.txt": { says: /"peptide", "proteins".*--vertex-column/ },
  "tests.lcov": { solution: ["two"] },
  "ic50-wide.csv --stronger lower": { solution: ["potent"], says: /is below the mean - 2 sd/ },
  "lines-by-drugs.csv --format screen --transpose --stronger lower": { solution: ["potent"] },
  "gdsc-long.csv": { solution: ["potent"] },
  "sets-in-scp-layout.txt": { says: /dual problem/ },
  "counted-zero-based.txt": { says: /^(?!.*(truncated|ends after)).*starts with its length/s },
  "uncoverable.csv --skip-uncoverable": { says: /left out.*3 edges: "d2", "d4", "d5"/ },
  "two-optima.csv --forbid A": { solution: ["B"] },
  "id-column.csv --at-most 15": { says: /the rows of "zone"/, solution: ["North", "East", "South"] },
  "cost-column.csv --transpose --weight-column seconds": { solution: ["back", "front"] },
  "merge-control.txt": { says: /"STARTED" looks like a keyword/ },
  "sums.txt": { says: /"\+" looks like an operator/ },
  "empty-name.json": { says: /the list "1" holds an empty name/ },
  marxan: { says: /Marxan.*general integer program/ },
  traces: { says: /the files \(4, such as "a"\)/ },
  "contexts.json": { solution: ["t::b", "t::c"] },
  "pulp-sense.mps": { says: /has the cost -2/ },
  "unknown-row.mps": { says: /:12: the row "C2" is not declared/ },
  "metis-path.graph --problem vertex-cover": { solution: [2, 4] },
  "metis-as-hmetis.graph": { says: /METIS.*--problem/ },
  "counted-with-trailer.scp": { says: /one more line follows/ },
  "partial.txt --cover 75%": { solution: ["A"] },
  "counts-people-times.txt": { says: /^(?!.*(rail|--format list)).*--at-most/s },
  "carriers.vcf": { says: /^(?!.*--format list).*this is VCF/s },
  "two-header-rows.xls --transpose --at-most 2 --skip-column Pos": {
    says: /^(?!.*--name-column).*two rows of titles/s,
  },
  "wage-row.csv --copies any --demand-column Needed": { says: /^(?!.*--at-least).*--weight-column 7/s },
  "bits-with-totals.csv": { says: /^(?!.*--at-least).*--skip-row 20/s },
  "no-links.gmt --transpose": { says: /GMT/ },
  "named-matrix.json --transpose": { says: /"reach" looks like a matrix.*\.csv/ },
  "kills.xml": { says: /PIT's XML/ },
  "depots.xlsx": { says: /--sheet and one of .*"Miles"/ },
  "blank-sites.csv --vertex-column site --edge-column farm --value-column km --at-most 5 --cover 50%": {
    says: /"site", of the things to choose, is empty/,
  },
  "cost-row-titled.csv --at-most 30": { says: /"Cost \(£k\)" on line 21.*--weight-column 21/s },
  "accumulated.lcov": { says: /--zerocounters/ },
  "contexts-own-bodies.json": { says: /tests' own code.*--cov=PACKAGE/ },
  "contexts-sysmon.json": { says: /COVERAGE_CORE=ctrace/ },
  "skipped.csv --weights skipped.xml": { says: /skipped.*"test_slow"/ },
  "towns-lat-long.csv --at-most 25": { says: /--radius 25/ },
  "grid-cells.csv --at-most 10": { says: /^(?!.*--vertex-column).*--x-column east/s },
  "letter.txt": { says: /prose/ },
  "report.pdf": { says: /a PDF.*CSV or xlsx/ },
  "no-route-minus-one.csv --at-most 10": { says: /--missing=-1/ },
  "xy-are-degrees.csv --smallest-radius --budget 2": { says: /look like degrees.*--lat-column Y/ },
  "demand-is-people.csv --radius 3km --budget 2": { says: /--edge-value-column demand/ },
  "pairs-distance-first.csv --at-most 1500 --name-column none --skip-column name": {
    says: /--vertex-column name --edge-column DestinationName --value-column distance/,
  },
  "roads-pmed.txt --smallest-radius --budget 2": { says: /road network/ },
  "hamlets-column.csv --at-most 30": { says: /"Einw. 2021" holds far larger/ },
  "dales.csv --radius 12km --sites dales.yards.csv": { says: /--for "sites:weight-column=Cost \(EUR\)"/ },
  "cost-row-late.csv --problem distinguish": { solution: ["cheap", "x"] },
};

it.concurrent.for(someOf(readCsv(`${cwd}/expected.tsv`, "\t")))(
  "$file $flags gives $expected",
  async ({ file, flags, expected }, { onTestFinished }) => {
    const { status, stderr, result } = await run(`${file} ${flags}`, onTestFinished);
    const { says = /./, solution = result?.solution } = REMARKS[`${file} ${flags}`.trim()] ?? {};
    const outcomes = status === 2 ? ["refused"] : [String(result?.objective), result?.warnings.length > 0 && "warned"];
    expect(
      expected.split(" or ").filter((each) => outcomes.includes(each)),
      stderr,
    ).not.toEqual([]);
    expect([stderr, result?.solution]).toEqual([expect.stringMatching(says), solution]);
  },
);

describe("without the flag", () => {
  it.each([
    ["peptides-semicolon.csv", 0, /warning: .*"P1;P2" look like lists.*--split ";"/],
    ["total-row-late.csv --problem distinguish", 2, /the row "Total" on line 302 may sum up the others/],
    ["ic50-wide.csv", 0, /warning: .*speaks of IC50.*--stronger lower/],
    ["uncoverable.csv", 1, /no choice can cover 3 edges: "d2", "d4", "d5"; --skip-uncoverable/],
    ["uncoverable.csv --alpha 1", 0, /warning: .*--alpha makes their demand 0: 3 edges: "d2"/],
    ["GI50-censored.csv", 0, /warning: .*highest dose tested.*--skip-censored/],
  ])("%s says so", async (line, status, message) =>
    expect(await run(line)).toMatchObject({ status, stderr: expect.stringMatching(message) }),
  );
});

it("a value at the highest dose is no effect under --skip-censored", async () => {
  const [plain, skipped] = [await run("GI50-censored.csv"), await run("GI50-censored.csv --skip-censored")];
  expect([plain.result.objective, skipped.result.objective > 1, skipped.stderr.includes("warning")]).toEqual([
    1,
    true,
    false,
  ]);
});

it.each([
  ["alpha beta\na b\nb c\n", "line 1 is read as a list, though it could be a header"],
  ["s1 a b\ns2 b c\ns3 a\n", 'each line starts with a name of its own, such as "s1"'],
  ["1 3\n1 2 9\n2 3\n3 4\n", "its 3 could count the lines after it"],
])("a doubtful list %j is read, with a warning", async (text, warning) => {
  expect((await readAs("x.txt", text)).warnings).toEqual([expect.stringContaining(warning)]);
});

it.each([
  ["long-ids.geojson --radius 5km --assignment", "x.geojson", /617700169958293503.*617700169964847103/s],
  ["codes-like-numbers.csv --radius 50km --assignment", "x.geojson", /"\+4921112345","parcel":"12E3"/],
  ["codes-like-numbers.csv --radius 50km --assignment", "x.csv", /^\ufeffedge.*Köln/s],
  ["clashing-columns.csv --radius 1km --assignment", "x.geojson", /"input_input_edge":"keep1","input_edge":"keep2"/],
  ["cdata-name.csv --radius 1km -o", "x.svg", /^(?!.*]]>).*A]]&gt;B/s],
])("%s %s keeps what was typed", async (line, name, expected) => {
  const path = join(scratchFolder(), name);
  await run(`${line} ${path}`);
  expect(readFileSync(path, "utf8")).toMatch(expected);
});

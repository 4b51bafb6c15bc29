// A row or a column that is no part of a table must not change the answer in silence, whatever it is called.
import { expect, it } from "vitest";
import { InputError, parseInstance, solve } from "../../src/index.js";
import { Random } from "../../src/support/random.js";
import { dressedTable } from "../helpers/dressed.js";
import { caseCount } from "../helpers/effort.js";
import { checkProperty, seeds } from "../helpers/small-instances.js";

const noticesOf = (text, options) =>
  parseInstance(text, options).then(
    ({ warnings }) => warnings,
    (error) => (error instanceof InputError ? [error] : Promise.reject(error)),
  );

it("a clean table gets no warning, and a dressed one no silent wrong answer", async () => {
  let clear = 0;
  await checkProperty(
    seeds,
    async (seed) => {
      const { clean, dressed, options, about, hasFullChoice } = dressedTable(seed);
      const truth = await parseInstance(clean, options);
      expect(hasFullChoice ? [] : truth.warnings, JSON.stringify(about)).toEqual([]);
      clear += Number(!hasFullChoice);
      if ((await noticesOf(dressed, options)).length > 0) return;
      const { objective, solution, infeasibleEdge } = await solve(await parseInstance(dressed, options));
      if (infeasibleEdge) return expect(infeasibleEdge.edge).toBe(about.title);
      expect([objective, solution.includes(about.title)], JSON.stringify(about)).toEqual([
        (await solve(truth)).objective,
        false,
      ]);
    },
    600,
  );
  expect(clear).toBeGreaterThan(caseCount(400));
});

it("the first remedy gives the true table back", async () => {
  let mendings = 0;
  await checkProperty(
    seeds,
    async (seed) => {
      const { clean, dressed, options, about } = dressedTable(seed);
      const notice = (await noticesOf(dressed, options)).find(({ reason }) => reason.includes(about.title));
      const skip = notice?.remedies.find(({ options }) => options.skipRow ?? options.skipColumn);
      if (skip === undefined || !/^(the row |column )?"/.test(notice.reason) || notice.code !== "doubt") return;
      const [mended, truth] = [
        await parseInstance(dressed, { ...options, ...skip.options }),
        await parseInstance(clean, options),
      ];
      expect(mended.toJSON(), JSON.stringify(about)).toEqual(truth.toJSON());
      mendings++;
    },
    200,
  );
  expect(mendings).toBeGreaterThan(caseCount(80));
});

it.each([
  [
    "a row of counts",
    (rows) => rows.toSpliced(250, 0, ["Gemeinsam", 211, 190, 207, 199, 204]),
    /row "Gemeinsam" on line 252/,
  ],
  ["a measurement", (rows) => rows.map((row, at) => row.with(2, (at * 37) % 211)), /column "t2" has far more values/],
  [
    "a count of the others",
    (rows) => rows.map((row) => row.with(3, row[1] + row[2] + row[4] + row[5])),
    /column "t3" holds the sum/,
  ],
  ["nothing else", (rows) => rows, /^$/],
])("among traits it finds %s", async (_, dress, expected) => {
  const random = new Random(1);
  const rows = Array.from({ length: 400 }, (_, row) => [
    `item ${row}`,
    ...Array.from({ length: 5 }, () => random.below(2)),
  ]);
  const notices = await noticesOf(["name,t1,t2,t3,t4,t5", ...dress(rows)].join("\n"), { problem: "distinguish" });
  expect(notices.map(({ reason }) => reason).join()).toMatch(expected);
});

it("finds the subtotals of a sparse long table", async () => {
  const text = "plot,kind,n p1,wren,3 p1,rook,2 p1,Alle,5 p2,rook,4 p2,teal,1 p2,Alle,5 p3,teal,2 p3,Alle,2".replaceAll(
    " ",
    "\n",
  );
  const [{ reason }] = await noticesOf(text, { edgeColumn: "plot", vertexColumn: "kind", above: 0 });
  expect(reason).toContain('"Alle", under "kind", holds the sum');
});

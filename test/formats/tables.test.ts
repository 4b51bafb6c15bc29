// The reading of a table: what is proposed, what is doubted, and that a flag always wins.

import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { bufferSource } from "../../src/formats/input/source.js";
import { NameTable } from "../../src/formats/name-table.js";
import { scanRows } from "../../src/formats/records/scanner.js";
import { InputError } from "../../src/index.js";
import { multihit, scratchFile } from "../helpers/command.js";
import { caseCount } from "../helpers/effort.js";
import { isRightReading, randomLayout } from "../helpers/layouts.js";
import { checkProperty, seeds } from "../helpers/small-instances.js";
import { readAs, SAMPLES, workbook } from "./samples.js";

const lines = (text) => `${text.replaceAll(" / ", "\n")}\n`;
const NEAR = { atMost: 15 };

it("a matrix in any layout is read rightly or refused, and rightly with its flags", async () => {
  const seen = { read: 0, refused: 0, ordinary: 0 };
  await checkProperty(
    seeds,
    async (seed) => {
      const layout = randomLayout(seed);
      const { name, text, flags, told, isOrdinary } = layout;
      const guessed = await readAs(name, text, flags).catch((error) => error);
      if (!guessed.instance) expect([guessed instanceof InputError, isOrdinary], text).toEqual([true, false]);
      const readings = [await readAs(name, text, told), ...(guessed.instance ? [guessed] : [])];
      for (const { instance, settled } of readings) {
        expect(isRightReading(instance, layout), text).toBe(true);
        expect(isRightReading((await readAs(name, text, settled)).instance, layout), text).toBe(true);
      }
      seen[guessed.instance ? "read" : "refused"]++;
      seen.ordinary += isOrdinary;
    },
    600,
  );
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(caseCount(5));
});

it("pairs in any layout are read rightly or refused, and rightly with their flags", () =>
  checkProperty(
    fc.record({
      titles: fc.constantFrom(undefined, ["from", "to"], ["Ort", "Mast"], ["0", "1"], ["V1", "V2"]),
      names: fc.constantFrom(
        [(at) => at, (at) => at + 20],
        [(at) => `d${at}`, (at) => `s${at}`],
        [(at) => "abcdef"[at], (at) => "uvwxyz"[at]],
      ),
      pairs: fc.uniqueArray(fc.tuple(fc.nat(5), fc.nat(5)), { minLength: 3, selector: String }),
      above: fc.constantFrom([], ["Survey of May"]),
    }),
    async ({ titles, names, pairs, above }) => {
      const rows = pairs.map((pair) => pair.map((at, side) => String(names[side](at))));
      const text = [...above, ...(titles ? [titles] : []), ...rows].join("\n");
      const flags = { edgeColumn: "#1", vertexColumn: "#2" };
      const guessed = await readAs("x.csv", text, flags).catch(
        (error) => void expect(error.message).toContain("--header none"),
      );
      const told = await readAs("x.csv", text, { ...flags, header: titles ? above.length + 1 : "none" });
      // Titles that are numbers like those below cannot be told from them.
      const isHidden = titles?.[0] === "0" && names[0](0) === 0;
      for (const { instance } of [
        told,
        await readAs("x.csv", text, told.settled),
        ...(guessed?.instance && !isHidden ? [guessed] : []),
      ]) {
        const { edges, edgeNames } = instance.toJSON();
        expect(edges.flatMap((list, at) => list.map((vertex) => `${edgeNames[at]},${vertex}`)).sort()).toEqual(
          rows.map(String).sort(),
        );
      }
    },
  ));

it.each(Object.entries(SAMPLES))("%s is the same under the flags of its reading", async (name, { text, options }) => {
  const { instance, settled } = await readAs(name, text, options);
  expect((await readAs(name, text, settled)).instance).toEqual(instance);
});

it("the command takes the words of `reading`, whatever the titles are", async () => {
  const file = scratchFile("x.csv", lines(`Title / ,1,-x,"a ""b""",Total / p,-3,5,9,11 / q,4,-2,7,9 / Sum,1,3,16,20`));
  const run = async (flags) => JSON.parse((await multihit(["solve", file, "--json", ...flags])).stdout);
  const { reading, solution } = await run(["--below=-1"]);
  expect(reading.join(" ")).toBe(
    "--format matrix --delimiter , --header 2 --name-column #1 --skip-column Total --skip-row 5 --below=-1",
  );
  expect([solution, await run(reading)]).toMatchObject([["1", "-x"], { reading, solution }]);
});

describe("a doubt", () => {
  it.each([
    ["Zone,Nook,Elm,Spa / 3,5,40,33 / 1,30,6,28 / 2,35,31,4", "--name-column Zone", "--name-column none"],
    ["town,Nook,Elm,Best / Ely,5,40,5 / Rye,30,6,6 / Hay,35,11,11", "--skip-column Best", "--keep-column Best"],
    ["town,Nook,Elm / Ely,5,40 / Rye,30,6 / Hay,35,11 / All,70,57", "--skip-row 5", "--keep-row 5"],
    ["Ort,10,20,30 / Ely,5,40,2 / Rye,30,6,1", "--header 1", "--header none"],
    ["town,S1,S2,$(people) / Ely,5,40,900 / Rye,30,6,1200", "--skip-column '$(people)'", "--keep-column '$(people)'"],
  ])("about %j offers flags that each settle it", async (text, ...choices) => {
    const file = scratchFile("x.csv", lines(text));
    const { status, stderr } = await multihit(["stats", file, "--at-most", "15"]);
    expect([status, stderr]).toEqual([2, expect.stringMatching(/The table starts:\n {2}1: .*\n {2}2: /)]);
    const sizes = new Set();
    for (const choice of choices) {
      expect(stderr).toContain(`\n  ${choice} `);
      const [flag, value] = choice.replaceAll("'", "").split(" ");
      const option = flag.slice(2).replace(/-(.)/, (_, letter) => letter.toUpperCase());
      const { instance } = await readAs("x.csv", lines(text), { ...NEAR, [option]: value });
      sizes.add(`${instance.vertexCount} ${instance.edgeCount}`);
    }
    expect(sizes.size).toBe(2);
  });

  it("finds a row of sums far below the sample", async () => {
    const rows = Array.from({ length: 500 }, (_, at) => [`z${at}`, at % 31, at % 17]);
    const sums = [1, 2].map((column) => rows.reduce((sum, row) => sum + row[column], 0));
    await expect(readAs("x.csv", ["zone,A,B", ...rows, `Gesamt,${sums}`].join("\n"), NEAR)).rejects.toThrow(
      "--skip-row 502",
    );
  });

  it("does not offer a first row of data as titles", async () => {
    const text = lines("d1,s1 / d1,s2 / d2,s2");
    await expect(readAs("x.csv", text)).rejects.toThrow("the columns are 1 to 2, with --header none");
    await expect(readAs("x.csv", text, { edgeColumn: "d1", vertexColumn: "s1" })).rejects.toThrow("--header none");
  });
});

it.each([
  ["t,x,z,s / a,1,0,2.5 / b,1,1,4", { transpose: true, weightColumn: 4 }, { weights: { a: 2.5, b: 4 } }],
  [
    "t,a,b,need / x,1,1,2 / eur,3,4,",
    { weightColumn: "eur", demandColumn: "need" },
    { weights: { a: 3, b: 4 }, demands: [2] },
  ],
  ["t,x,z / a,1,0 / people,30,40", { transpose: true, edgeValueColumn: 3 }, { edgeValues: [30, 40] }],
  ["t,a,weight,total / p,1,1,0", { keepColumn: ["weight"], skipColumn: "total" }, { vertices: ["a", "weight"] }],
  ["t,a,b / x,1,9 / Mean,9,1", { ...NEAR, keepRow: "Mean" }, { edgeNames: ["x", "Mean"] }],
  ["zone,A,B / 1.0,5,40 / 2.0,30,6 / 3.0,35,9 / 4.0,9,38", NEAR, { vertices: ["A", "B"] }],
  ["k,t,a,b / p,x,1,0 / q,z,0,1", { nameColumn: "t" }, { edgeNames: ["x", "z"], vertices: ["a", "b"] }],
  ["edge:vertex / x:a,b", { delimiter: ":" }, { edges: [["a,b"]] }],
  ["edge,vertex / x,a / x,b", { transpose: true }, { vertices: ["x"] }],
  [
    "edge,vertex,km / x,a,1 / x,b,2 / z,a,3 / z,b,4 / End,,",
    { skipColumn: "km", skipRow: "End" },
    { edgeNames: ["x", "z"] },
  ],
  [
    "drug,cell,effect,eur / p,x,9,5 / q,x,1,2",
    { format: "screen", above: 3, weightColumn: "eur" },
    { weights: { p: 5 } },
  ],
  [
    "k,pill,x,z,eur / 1,p,9,1,5 / 2,q,1,9,2",
    { format: "screen", above: 3, nameColumn: 2, skipColumn: 1, weightColumn: 5 },
    { weights: { p: 5, q: 2 }, edgeNames: ["x", "z"] },
  ],
])("reads %j with %j", async (text, options, data) =>
  expect((await readAs("x.csv", lines(text), options)).instance.toJSON()).toMatchObject(data),
);

it.each([
  [{ skipColumn: "c" }, 'there is no column "c"'],
  [{ skipRow: "w" }, 'no row "w" holds values'],
  [{ weightColumn: "b" }, 'no row "b" holds values; the rows are the things to cover'],
  [{ header: 9 }, "x.csv:9: --header names this line"],
  [{ skipColumn: "a", keepColumn: 2 }, "--skip-column and --keep-column must be two columns"],
  [{ sheet: "all" }, "--sheet applies to a workbook"],
])("refuses %j", (options, message) =>
  expect(readAs("x.csv", lines("t,a,b / x,1,0 / z,0,1"), options)).rejects.toThrow(message),
);

it("reads the sheet that is asked for", async () => {
  const sheet = (vertex) => [
    ["edge", "vertex"],
    ["x", vertex],
  ];
  const book = workbook({ May: sheet("a"), June: sheet("b") });
  for (const name of ["June", "2"])
    expect(await readAs("x.xlsx", book, { sheet: name })).toMatchObject({ edges: "b", settled: { sheet: "June" } });
  await expect(readAs("x.xlsx", book, { sheet: "July" })).rejects.toThrow('the sheets are "May", "June"');
});

describe("pairs of one kind", () => {
  const PATH = "ab abc bc";
  it.each([
    ["from,to,km / a,b,4 / b,c,9 / a,c,30", NEAR],
    ["from,to,km / a,b,4 / b,a,4 / c,b,9 / a,c,30", { ...NEAR, vertexColumn: "from", edgeColumn: "to" }],
    [",a,b,c / a,,4,30 / b,4,,9 / c,30,9,", NEAR],
    [",a,b,c / a,-,, / b,4,-, / c,30,9,-", NEAR],
    ["a,b,c,d / 0,4,30,50 / 4,0,9,50 / 30,9,0,50 / 50,50,50,0", NEAR, `${PATH} d`],
    [",a,b,c / a,0,1,0 / b,1,0,1 / c,0,1,0", {}],
    ["CHR_A SNP_A CHR_B SNP_B R2 / 1 a 1 b 0.9 / 1 b 1 c 0.8 / 1 c 1 d 0.1", { atLeast: 0.8 }, `${PATH} d`],
  ])("%j is a graph", async (text, options, edges = PATH) => {
    const read = await readAs("x.txt", lines(text), { ...options, problem: "dominating-set" });
    expect([read.edges.split(" ").sort().join(" "), read.warnings]).toEqual([edges, []]);
  });

  it.each([
    [",a,b,c / a,,4,30 / b,4,,9 / c,30,9,", NEAR, true],
    ["p,q / a,a / a,b / b,b / b,c / c,c", { vertexColumn: "p", edgeColumn: "q" }, true],
    [",a,b,c / a,0,4,30 / b,4,0,9 / c,30,9,0", NEAR, false],
  ])("%j without the flag", async (text, options, isWarned) =>
    expect((await readAs("x.csv", lines(text), options)).warnings.join().includes("--problem dominating-set")).toBe(
      isWarned,
    ),
  );

  it("needs the same names, and a weight for each", async () => {
    const problem = "dominating-set";
    await expect(readAs("x.csv", lines(",a,b / x,1,9 / z,9,1"), { ...NEAR, problem })).rejects.toThrow(
      "no row has the name",
    );
    const columns = { vertexColumn: 1, edgeColumn: 2, weightColumn: 3, header: 1, problem };
    await expect(readAs("x.csv", lines("p,q,eur / a,b,2"), columns)).rejects.toThrow('"b" stands on one side only');
  });
});

it("the scanner splits as a CSV library does, wherever the chunks end", () =>
  checkProperty(
    fc.tuple(
      fc.array(
        fc.array(fc.string({ unit: fc.constantFrom(...'ab1 ,;"\n\té€\u00a0\u2003'), maxLength: 5 }), { minLength: 1 }),
      ),
      fc.constantFrom(",", ";", "\t"),
    ),
    async ([rows, delimiter]) => {
      const written = (cell) =>
        /[",;\n\t]/.test(cell) || cell.length === 2 ? `"${cell.replaceAll('"', '""')}"` : cell;
      const text = rows.map((cells) => cells.map(written).join(delimiter)).join("\n");
      const expected = parse(text, { delimiter, relax_column_count: true }).map((cells) =>
        cells.map((cell) => cell.trim()),
      );
      const byLine = { name: "x", chunks: () => text.split(/(?<=\n)/).map((line) => Buffer.from(line)) };
      for (const source of [bufferSource("x", Buffer.from(text)), byLine]) {
        const found = [];
        await scanRows(source, delimiter, (row) => found.push(row.texts()));
        expect(found).toEqual(expected.filter((cells) => cells.some(Boolean)));
      }
    },
    1000,
  ));

it("names are numbered as a Map would number them", () => {
  const prefix = fc.constantFrom("", "v", "V", "é", "a long prefix of ", "a long prefix or ", "\0");
  const name = fc.tuple(
    prefix,
    fc.oneof(fc.nat(300), fc.nat(), fc.constantFrom("", "0", "00", "07", "7x", "16777216")),
  );
  return checkProperty(
    fc.array(name, { maxLength: 400, size: "max" }),
    (parts) => {
      const [table, map] = [new NameTable("x", "edges"), new Map()];
      for (const text of parts.flatMap((each, at) => [each, each, parts[at >> 1]]).map((each) => each.join(""))) {
        if (table.find(text) !== (map.get(text) ?? -1)) expect.fail(text);
        map.set(text, map.get(text) ?? map.size);
        if (table.indexOf(text) !== map.get(text)) expect.fail(text);
      }
      expect(table.names).toEqual([...map.keys()]);
    },
    60,
  );
});

it("refuses a square matrix whose sides spell a name differently", async () => {
  const text = "town,Ayr,St.Ives,Ely\nAyr,0,9,4\nSt Ives,9,0,7\nEly,4,7,0\n";
  await expect(readAs("x.csv", text, { atMost: 5, problem: "dominating-set" })).rejects.toThrow(
    '"St Ives" heads a row',
  );
});

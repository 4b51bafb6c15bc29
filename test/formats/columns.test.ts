// Every column of every table is used or named, and each second file has a reading of its own.
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { describeMeaning, readInput } from "../../src/formats/read.js";
import { InputError, readInstance } from "../../src/index.js";
import { Random } from "../../src/support/random.js";
import { scratchFile } from "../helpers/command.js";
import { checkProperty, seeds } from "../helpers/small-instances.js";

const rowsOf = (text) => text.split(" / ").map((line) => line.split(","));
const csv = (rows) => rows.map((row) => row.join(",")).join("\n");
const records = ([titles, ...rows]) =>
  rows.map((row) => Object.fromEntries(titles.map((title, at) => [title, row[at]])));
const WRITERS = {
  csv,
  json: (rows) => JSON.stringify(records(rows)),
  geojson: (rows) =>
    JSON.stringify({
      type: "FeatureCollection",
      features: records(rows).map(({ lat, lon, ...properties }) => ({
        type: "Feature",
        properties,
        geometry: { type: "Point", coordinates: [+lon, +lat] },
      })),
    }),
};
const fileOf = (text, kind = "csv") =>
  scratchFile(`x.${kind}`, WRITERS[kind](typeof text === "string" ? rowsOf(text) : text));

const PLACES = "name,lat,lon / Ash,52.1,-1.4 / Birch,52.11,-1.39 / Colne,52.3,-1.1 / Dray,52.31,-1.11";
const AMOUNTS = (title) => `name,${title} / Ash,1 / Birch,2 / Colne,1 / Dray,2`;
const LONG = "edge,vertex,km / e,a,1 / e,b,7 / f,b,2 / g,c,3";
/** A table, the options that it needs, and the option that names it if it is a second file. */
const TABLES = {
  long: [LONG, { atMost: 5, valueColumn: "km" }],
  "long with named columns": [LONG, { vertexColumn: "edge", edgeColumn: "vertex", skipColumn: "km" }],
  bits: ["zone,a,b,c / e,1,0,0 / f,0,1,1 / g,1,0,1 / h,0,1,0", {}],
  values: ["zone,a,b,c / e,3,12,40 / f,25,8,9 / g,7,31,4 / h,18,2,22", { atMost: 10 }],
  screen: ["drug,cell_line,effect / a,x,1 / a,y,9 / b,x,8 / b,y,2", { atLeast: 5 }],
  traits: ["bird,size,hops / robin,small,yes / crow,big,yes / dove,big,no / wren,small,no", { problem: "distinguish" }],
  places: [PLACES, { radius: "5km" }],
  sites: [PLACES, {}, "sites"],
  weights: [AMOUNTS("cost"), {}, "weights"],
  demands: [AMOUNTS("demand"), {}, "demands"],
  edgeValues: [AMOUNTS("people"), {}, "edgeValues"],
};
const CELLS = [
  (random) => random.below(2),
  (random) => random.below(5000),
  (random) => random.uniform().toFixed(3),
  (random) => ["red", "tall"][random.below(2)],
  (_, at) => `k${at}x`,
];

it.each(Object.keys(TABLES))("a further column of %s is used or named", async (name) => {
  const [text, options, second] = TABLES[name];
  const kinds = ["csv", "json", ...(text === PLACES ? ["geojson"] : [])];
  await checkProperty(
    fc.tuple(seeds, fc.constantFrom(...kinds), fc.constantFrom(...CELLS), fc.constantFrom("Zorp", "N/S", "Einw. 2021")),
    async ([seed, kind, cellOf, title]) => {
      const [random, rows] = [new Random(seed), rowsOf(text)];
      const place = 1 + random.below(rows[0].length);
      const file = fileOf(
        rows.map((row, at) => row.toSpliced(place, 0, at ? `${cellOf(random, at)}` : title)),
        kind,
      );
      const read = await (second
        ? readInput(fileOf(PLACES), { radius: "5km", [second]: file })
        : readInput(file, options)
      ).catch((error) => error);
      const said = read instanceof Error ? [read] : [...read.instance.warnings, { message: describeMeaning(read) }];
      if (read instanceof Error) expect(read).toBeInstanceOf(InputError);
      if (read.instance?.labels.includes(title)) return;
      expect(said.map(({ message }) => message).join("\n")).toContain(title);
    },
    100,
  );
});

describe("coordinates", () => {
  const pointsOf = async (text, options) => {
    const { x, y } = (await readInstance(scratchFile("x.txt", text), { radius: 1, ...options })).distances.places.needs;
    return [x[0], y[0]].map((degrees) => Number(degrees.toFixed(6)));
  };

  it.each([
    "name;geometry\nA;POINT (-1.5 52.25)",
    "name;geom\nA;SRID=4326;POINT Z(-1.5 52.25 9)".replace(/(SRID.*)/, '"$1"'),
    "name;where\nA;52.25, -1.5",
    "name;lon,lat\nA;(-1.5,52.25)",
    "name;where\nA;52.25 -1.5",
    "name;where\nA;52°15′N 1°30′W",
    "name;lat;lon\nA;52°15'00''N;1° 30' W",
    "name;lat;lon\nA;N 52 15.0;W 1 30.0",
    "name;lat;lon\nA;52,25N;1,5W",
    "name;lat;lon\nA;52:15:00;-1:30:00",
    "name;lat;NS;lon;EW\nA;52.25;N;1.5;West",
    "name;lat_d;lat_m;lat_s;lon_d;lon_m;lon_s\nA;52;15;0;-1;29;60".replace("29;60", "30;0"),
    '[{"name": "A", "location": {"lat": 52.25, "lng": -1.5}}]',
    "NAME: a\nDIMENSION: 1\nEDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n1 52.15 -1.30\nEOF",
  ])("are read from %j", async (text) => expect(await pointsOf(text)).toEqual([-1.5, 52.25]));

  it("keep the sign of less than one degree", async () =>
    expect(await pointsOf("name,lat,min,lon,min\nA,51,30,-0,30")).toEqual([-0.5, 51.5]));

  it.each(["52°75′N", "52°15′E", "-52°15′S", "52.5°15′N", "N52S", "about 52"])("refuse the latitude %s", (cell) =>
    expect(pointsOf(`name;lat;lon\nA;52;1\nB;${cell};1`)).rejects.toMatchObject({ code: "bad-input", line: 3 }),
  );

  it("refuse a TSPLIB file that is cut short, or has other distances", async () => {
    await expect(pointsOf("NAME: a\nDIMENSION: 2\nNODE_COORD_SECTION\n1 2 3")).rejects.toMatchObject({
      code: "bad-input",
    });
    await expect(pointsOf("NAME: a\nEDGE_WEIGHT_TYPE: ATT\nNODE_COORD_SECTION\n1 2 3")).rejects.toMatchObject({
      code: "wrong-kind",
    });
  });
});

describe("a second file", () => {
  const read = (options) => readInstance(fileOf(PLACES), { radius: "5km", ...options });

  it("has remedies of its own, which leave the main file alone", async () => {
    const edgeValues = fileOf("name,y2010,y2020 / Ash,1,5 / Birch,2,6 / Colne,3,7 / Dray,4,8");
    const { code, remedies } = await read({ edgeValues }).catch((error) => error);
    expect([code, remedies[1].options]).toEqual(["doubt", { for: ["edge-values:value-column=y2020"] }]);
    expect([...(await read({ edgeValues, ...remedies[1].options })).edgeValues]).toEqual([5, 6, 7, 8]);
  });

  it("takes its own coordinates, decimals and skipped rows", async () => {
    const sites = scratchFile("s.csv", "Ort;Breite;Länge;Preis\nA;52,1;-1,4;1.200\nB;52,3;-1,1;900\nC;;;");
    const own = ["lat-column=Breite", "lon-column=Länge", "weight-column=Preis", "decimal=comma", "skip-row=C"];
    expect((await read({ sites, for: own.map((entry) => `sites:${entry}`) })).toJSON().weights).toEqual({
      A: 1200,
      B: 900,
    });
  });

  it("gives places of one name their amounts in the same order", async () => {
    const places = fileOf("name,lat,lon / Newton,1,1 / Ash,2,2 / Newton,3,3");
    const instance = await readInstance(places, {
      radius: 1,
      edgeValues: fileOf("name,people / Newton,5 / Ash,6 / Newton,7"),
    });
    expect([...instance.edgeValues]).toEqual([5, 6, 7]);
  });

  it.each(["sites:header=2", "towns:header=2", "weights:radius=2", "weights:decimal=dot", "nonsense"])(
    "refuses --for %s",
    (entry) =>
      expect(read({ weights: fileOf(AMOUNTS("cost")), for: entry })).rejects.toMatchObject({ code: "bad-option" }),
  );
});

it.each([
  ["n.d.", {}],
  ["—", {}],
  ["-1.0", { missing: -1 }],
  ["none", { missing: "none" }],
])("the cell %s never covers", async (cell, options) => {
  const instance = await readInstance(fileOf(`zone,a,b / e,${cell},3 / f,4,20 / g,30,5`), { atMost: 10, ...options });
  expect([instance.toJSON().edges, instance.warnings]).toEqual([[["b"], ["a"], ["b"]], []]);
});

it("sites called U to Z are no coordinates, whatever is asked", async () => {
  const matrix = fileOf("Town,site W,site X,site Y,site Z / Ash,6,19,18,36 / Beck,31,7,28,41 / Cray,27,33,9,24");
  for (const options of [{ atMost: 15 }, { smallestRadius: true }])
    expect(await readInput(matrix, options)).toMatchObject({
      format: "matrix",
      instance: { vertexCount: 4, warnings: [] },
    });
});

describe("degrees, minutes and seconds in columns of their own", () => {
  const read = (text, options = {}) => readInstance(fileOf(text), { radius: 10, ...options });
  const titles = "name,lat_deg,lat_min,lat_sec,lon_deg,lon_min,lon_sec / Birch,47,52,30,8,50,5";

  it.each([",5,10", "47,,10"])("refuses a gap, as in %s", async (latitude) => {
    await expect(read(`${titles} / Ash,${latitude},8,12,40`)).rejects.toMatchObject({ code: "bad-input", line: 3 });
  });

  it.each(["47.0,30.0,0.0", "47,30,"])("reads %s", async (latitude) => {
    expect((await read(`${titles} / Ash,${latitude},8,12,40`)).distances.places.needs.y[1]).toBe(47.5);
  });

  it("doubts minutes that stand elsewhere", async () => {
    const { warnings } = await read("name,lat,lon,m1,m2 / Ash,47,8,5,12 / Birch,47,8,52,50");
    expect(warnings).toMatchObject([{ code: "doubt", remedies: [{ options: { skipColumn: ["m1", "m2"] } }] }]);
  });
});

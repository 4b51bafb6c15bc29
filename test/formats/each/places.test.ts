import { describe, expect, it } from "vitest";
import { parseInstance, solve } from "../../../src/index.js";
import { Random } from "../../../src/support/random.js";
import { scratchFile } from "../../helpers/command.js";
import { haversine, randomPoints } from "../../helpers/points.js";
import { checkProperty, seeds } from "../../helpers/small-instances.js";
import { readAs } from "../samples.js";

const lines = (text) => `${text.replaceAll(" / ", "\n")}\n`;
const feature = (coordinates, properties, type = "Point") => ({
  type: "Feature",
  geometry: { type, coordinates },
  properties,
});
const geoJson = (features, more) => JSON.stringify({ type: "FeatureCollection", ...more, features });
const TOWNS = "name,lat,lon / a,50,8 / b,50.05,8 / c,51,8";

it("agrees with all pairs, across the date line and at the poles too", () =>
  checkProperty(seeds, async (seed) => {
    const random = new Random(seed);
    const [points, radius] = [randomPoints(random, 60), [0, 30, 200, 900, 9000, 30_000][random.below(6)]];
    const instance = await parseInstance(["lon,lat", ...points].join("\n"), { radius });
    const near = points.map((one) =>
      points.flatMap((other, at) => (haversine(one, other) <= radius + 1e-7 ? at + 1 : [])),
    );
    expect(instance.toJSON().edges.map((edge) => edge.map(Number).sort((a, b) => a - b))).toEqual(near);
  }));

it.each([
  [TOWNS, { radius: "6km" }, "ab ab c"],
  [TOWNS, { radius: "5500 m" }, "a b c"],
  [TOWNS, { radius: "3.5mi" }, "ab ab c"],
  ["Towns of the county /  / Longitude (°);Ort;Latitude (°) / 8,000;a;50,000 / 8,000;b;50,050", { radius: 6 }, "ab ab"],
  ["stop_id,stop_lat,stop_lon / 7,50,8 / 9,50.05,8", { radius: 6 }, "79 79"],
  ["Ort,Breite,Länge / a,50,8 / b,50.05,8", { radius: 6, latColumn: "Breite", lonColumn: 3 }, "ab ab"],
  ["id,POINT_X,POINT_Y / a,0.1,5000000.1 / b,0.1,5000000.4 / c,0.5,5000000.1", { radius: 0.3 }, "ab ab c"],
  ["0 0 / 3 4 / 9 9", { radius: 5, xColumn: 1, yColumn: 2 }, "12 12 3"],
  [TOWNS, { radius: 6, skipRow: "b" }, "a c"],
  [
    geoJson([feature([8, 50], { name: "a" }), feature([[8, 50.05, 300]], { name: "b" }, "MultiPoint")]),
    { radius: 6 },
    "ab ab",
  ],
])("reads %j with %j", async (text, options, edges) =>
  expect(await readAs("x.txt", lines(text), options)).toMatchObject({ format: "places", edges, warnings: [] }),
);

it("keeps places of one name apart, and says how", async () => {
  const { instance, warnings } = await readAs("x.csv", lines("name,x,y / a,0,0 / a #1,5,0 / a,9,0"), { radius: 1 });
  expect([instance.labels, warnings]).toEqual([["a #2", "a #1", "a #3"], [expect.stringContaining('"a #2", "a #3"')]]);
});

it("takes the sites and their costs from one file, and the demands and populations from others", async () => {
  const sites = geoJson([
    feature([8, 50.02], { name: "p", cost: 5 }),
    feature([8, 50.03], { name: "q", cost: 2 }),
    feature([8, 51], { name: "r", cost: 4 }),
  ]);
  const towns = lines("name,lat,lon,demand / a,50,8,2 / b,50.05,8,1 / c,51,8,1");
  for (const asFile of [(text) => new Blob([text]), (text) => scratchFile("side", text)]) {
    const instance = await parseInstance(towns, {
      radius: 6,
      sites: asFile(sites),
      edgeValues: asFile("a,10\nb,20\nc,25\n"),
    });
    expect((await solve(instance)).objective).toBe(11);
    expect(await solve(instance, { budget: 7 })).toMatchObject({ covered: 45, uncovered: ["a"], solution: ["q", "r"] });
  }
});

describe("refuses", () => {
  it.each([
    [TOWNS, { radius: undefined }, /places with coordinates.*--radius/],
    [geoJson([feature([8, 50])]), { radius: undefined }, /places with coordinates.*--radius/],
    [
      "name,lat,lon / a,35,139 / b,139.7,35.6",
      {},
      /:3: for "b", the latitude 139.7 is out.*swapped.*--lat-column lon --lon-column lat/,
    ],
    ["name,lat,lon / a,35,200", {}, /:2: for "a", the longitude 200 is out of range/],
    ["name,lat,lon / a,5540000,430000", {}, /:2: .*projected metres.*--x-column lon --y-column lat/],
    ["name,lat,lon / a,50,8 / b,,8", {}, /:3: for "b", the latitude is empty.*--skip-row 3/],
    ["name,lat,lon / a,50,8 / b,50°E,8", {}, /:3: .*the latitude cannot be read from "50°E"/],
    ["name,lat,lon", {}, /holds no places/],
    ["name,x,y / a,1,2", { radius: "2km" }, /bare number.*--radius 2000/s],
    ["a,from_lat,from_lon,to_lat,to_lon / a,1,2,3,4", {}, /several pairs.*--lat-column from_lat.*--lat-column to_lat/s],
    ["name,p,q / a,1,2", {}, /--lat-column.*--at-most in place of --radius/],
    [TOWNS, { radius: "ten" }, /radius must be a distance/],
    [TOWNS, { latColumn: "lat" }, /go together/],
    [TOWNS, { transpose: true }, /--transpose applies to/],
    [TOWNS, { skipRow: "z" }, /no row "z"/],
    [TOWNS, { sites: new Blob(["name,x,y\np,1,2\n"]) }, /the sites have x and y, but the places degrees/],
    [geoJson([feature([8, 50]), feature([[[0, 0]]], {}, "Polygon")]), {}, /feature 2 is a Polygon.*Centroids/],
    [geoJson([feature([8, 50]), { type: "Feature", geometry: null }]), {}, /feature 2 has no geometry/],
    [geoJson([feature([35, 139], { name: "a" })]), {}, /feature 1: for "a".*longitude first/],
    [
      geoJson([feature([8, 50])], { crs: { type: "name", properties: { name: "EPSG:3857" } } }),
      {},
      /CRS is EPSG:3857.*WGS 84/,
    ],
  ])("%j with %j", async (text, options, message) => {
    const error = await readAs("x.txt", lines(text), { radius: 5, ...options }).catch((thrown) => thrown);
    await expect(Promise.reject(error)).rejects.toThrow(message);
    expect(error.code).toMatchSnapshot();
  });

  it("a radius whose incidences would not fit, before it lists them", async () => {
    const text = ["x,y", ...Array.from({ length: 60_000 }, (_, at) => [at % 300, at / 300])].join("\n");
    await expect(parseInstance(text, { radius: 1000 })).rejects.toMatchObject({
      code: "too-large",
      message: expect.stringMatching(/:\d+: "\d+" has 60000 sites within the radius.*3,600,000,000/),
    });
  });
});

it("doubts untitled degrees under a threshold", async () => {
  const text = "Ort,Breite,Länge / a,52.205,10.119 / b,52.399,10.262 / c,52.245,10.405 / d,52.331,9.817";
  expect((await readAs("x.csv", lines(text), { atMost: 25 })).warnings.join()).toContain(
    "--radius 25 --lat-column Breite --lon-column Länge",
  );
});

it("says which distances it takes, where a table has coordinates and a matrix", async () => {
  const text = lines("town,lat,lon,a,b,c,d / p,50,8,4,9,12,30 / q,51,8,22,7,3,11");
  expect((await readAs("x.csv", text, { smallestRadius: true })).warnings.join()).toContain("--format matrix");
  expect((await readAs("x.csv", text, { smallestRadius: true, format: "matrix" })).instance.labels).toEqual([
    ..."abcd",
  ]);
});

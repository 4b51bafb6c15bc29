import { PLANE } from "../places/geojson.js";

/** One point a line. */
export function* geoJsonLines(
  isSphere: boolean,
  points: readonly { at: readonly number[]; properties: () => object }[],
): Generator<string> {
  const system = isSphere ? "" : `"crs":${JSON.stringify({ type: "name", properties: { name: PLANE } })},`;
  yield `{"type":"FeatureCollection",${system}"features":[`;
  for (const [index, { at, properties }] of points.entries()) {
    const feature = { type: "Feature", geometry: { type: "Point", coordinates: at }, properties: properties() };
    yield `${JSON.stringify(feature)}${index + 1 < points.length ? "," : ""}`;
  }
  yield "]}";
}

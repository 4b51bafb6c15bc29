import type { Geography } from "../../instance/distances.js";
import { PLANE } from "../places/geojson.js";

/** A point for each place, one a line. */
export function* geoJsonLines(
  { needs, isSphere }: Geography,
  propertiesOf: (place: number) => object,
): Generator<string> {
  const system = isSphere ? "" : `"crs":${JSON.stringify({ type: "name", properties: { name: PLANE } })},`;
  yield `{"type":"FeatureCollection",${system}"features":[`;
  for (let at = 0; at < needs.x.length; at++) {
    const geometry = { type: "Point", coordinates: [needs.x[at], needs.y[at]] };
    yield `${JSON.stringify({ type: "Feature", geometry, properties: propertiesOf(at) })}${at + 1 < needs.x.length ? "," : ""}`;
  }
  yield "]}";
}

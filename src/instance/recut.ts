// An instance of places, at another radius or with more sites.
import { countUpTo } from "../support/arrays.js";
import { InputError } from "../support/errors.js";
import { cutEdges } from "./cut.js";
import { type Distances, type Geography, type Points, searchIn } from "./distances.js";
import { Instance } from "./instance.js";
import { Places } from "./places.js";

function edgesAt(distances: Distances, edgeCount: number): Pick<Instance, "edgeStart" | "edgeVertices"> {
  const cut = cutEdges(searchIn(distances), countUpTo(edgeCount), distances.radius);
  if (cut === undefined) throw new InputError("the places have too many sites to fit in memory", { code: "too-large" });
  return cut;
}

export function atRadius(instance: Instance, radius: number): Instance {
  const distances = { ...(instance.distances as Distances), radius, radii: undefined };
  return new Instance({ ...instance, ...edgesAt(distances, instance.edgeCount), distances });
}

/** Each of these points becomes a vertex that exists. One that has a candidate's name and coordinates is that candidate. */
export function withExistingSites(instance: Instance, points: Points): Instance {
  const { needs, sites, isSphere, areNeedsSites } = (instance.distances as Distances).places as Geography;
  const [x, y, names] = [[...sites.x], [...sites.y], [...sites.names]];
  const [indexByName, standing] = [new Map(names.map((name, site) => [name, site])), [] as number[]];
  const unused = (name: string): string => (indexByName.has(name) ? unused(`${name} (existing)`) : name);
  for (const [at, name] of points.names.entries()) {
    const same = indexByName.get(name) ?? -1;
    const isCandidate = x[same] === points.x[at] && y[same] === points.y[at];
    standing.push(isCandidate ? same : names.length);
    if (isCandidate) continue;
    x.push(points.x[at]);
    y.push(points.y[at]);
    names.push(unused(name));
    indexByName.set(names[names.length - 1], names.length - 1);
  }
  const places = new Places(
    needs,
    { x: Float64Array.from(x), y: Float64Array.from(y), names },
    isSphere,
    areNeedsSites,
  );
  const distances = { ...(instance.distances as Distances), metric: places, places };
  const counts = new Int32Array(names.length);
  for (const site of standing) counts[site] = 1;
  return new Instance({
    ...instance,
    ...edgesAt(distances, instance.edgeCount),
    ...{ vertexCount: names.length, labels: names, distances },
    weights: Float64Array.from(names, (_, site) => instance.weights[site] ?? 0),
    existing: { counts, candidateCount: instance.vertexCount },
  });
}

// Points on a sphere or in a plane, as a metric.
import KDBush from "kdbush";
import { countUpTo } from "../support/arrays.js";
import type { Geography, Metric, NearSearch, Points } from "./distances.js";
import type { Counts } from "./hypergraph.js";
import { indicesOf } from "./hypergraph.js";

/** The Earth's mean radius, in km. */
export const EARTH_RADIUS = 6371.0088;
export const RADIANS = Math.PI / 180;
/** Of the tree's leaves. Most places have few neighbours, so they are smaller than the default. */
const NODE_SIZE = 16;

/** Three coordinates for each point: on the unit sphere, or with 0 as the third. */
function vectorsOf({ x, y }: Points, isSphere: boolean): Float64Array {
  const vectors = new Float64Array(3 * x.length);
  for (let at = 0; at < x.length; at++) {
    const across = Math.cos(y[at] * RADIANS);
    vectors[3 * at] = isSphere ? across * Math.cos(x[at] * RADIANS) : x[at];
    vectors[3 * at + 1] = isSphere ? across * Math.sin(x[at] * RADIANS) : y[at];
    vectors[3 * at + 2] = isSphere ? Math.sin(y[at] * RADIANS) : 0;
  }
  return vectors;
}

const largestOf = (values: Float64Array): number => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);

export class Places implements Metric, Geography {
  readonly diameter: number;
  /** Distances are rounded to whole steps of 1 / scale. That drops the noise of the coordinates, so that 0.4 − 0.1 is at most 0.3. */
  private readonly scale: number;
  private readonly needVectors: Float64Array;
  private readonly siteVectors: Float64Array;
  private whole: KDBush | undefined;

  constructor(
    readonly needs: Points,
    readonly sites: Points,
    readonly isSphere: boolean,
    readonly areNeedsSites = sites === needs,
  ) {
    const extent = isSphere ? EARTH_RADIUS : Math.max(...[needs.x, needs.y, sites.x, sites.y].map(largestOf)) || 1;
    this.diameter = 3.2 * extent;
    this.scale = 10 ** (13 - Math.floor(Math.log10(extent)));
    this.needVectors = vectorsOf(needs, isSphere);
    this.siteVectors = sites === needs ? this.needVectors : vectorsOf(sites, isSphere);
  }

  private treeOf(vertices: Int32Array): KDBush {
    const tree = new KDBush(vertices.length, NODE_SIZE);
    for (const vertex of vertices) tree.add(this.sites.x[vertex], this.sites.y[vertex]);
    return tree.finish();
  }

  private get wholeTree(): KDBush {
    this.whole ??= this.treeOf(countUpTo(this.sites.x.length));
    return this.whole;
  }

  /** The needs in an order in which neighbours follow each other, so that searches find their data in the cache. */
  nearbyOrder(): ArrayLike<number> {
    return this.sites === this.needs ? this.wholeTree.ids : countUpTo(this.needs.x.length);
  }

  between(edge: number, vertex: number): number {
    const { needVectors: one, siteVectors: other } = this;
    const dx = one[3 * edge] - other[3 * vertex];
    const dy = one[3 * edge + 1] - other[3 * vertex + 1];
    const dz = one[3 * edge + 2] - other[3 * vertex + 2];
    const chord = Math.sqrt(dx * dx + dy * dy + dz * dz);
    return this.rounded(this.isSphere ? 2 * EARTH_RADIUS * Math.asin(Math.min(1, chord / 2)) : chord);
  }

  private rounded(distance: number): number {
    return Math.round(distance * this.scale) / this.scale;
  }

  /** The points of the tree in a box around the need that holds its whole circle. */
  private inBox(tree: KDBush, edge: number, radius: number): number[] {
    const [x, y, reach] = [this.needs.x[edge], this.needs.y[edge], radius * (1 + 1e-9) + 10 / this.scale];
    if (!this.isSphere) return tree.range(x - reach, y - reach, x + reach, y + reach);
    const angle = reach / EARTH_RADIUS;
    const [south, north] = [y - angle / RADIANS, y + angle / RADIANS];
    // A circle around a pole has every longitude.
    if (south <= -90 || north >= 90) return tree.range(-180, south, 180, north);
    const width = Math.asin(Math.min(1, Math.sin(angle) / Math.cos(y * RADIANS))) / RADIANS;
    const [west, east] = [x - width, x + width];
    const near = tree.range(west, south, east, north);
    if (west > -180 && east < 180) return near;
    // The rest lies across the date line.
    const shift = west <= -180 ? 360 : -360;
    return near.concat(tree.range(west + shift, south, east + shift, north));
  }

  searchBack(): NearSearch {
    return (this.sites === this.needs ? this : new Places(this.sites, this.needs, this.isSphere)).search();
  }

  search(counts?: Counts): NearSearch {
    const vertices = counts?.includes(0) ? indicesOf(counts) : undefined;
    const tree = vertices ? this.treeOf(vertices) : this.wholeTree;
    return (edge, radius, visit) => {
      const limit = this.rounded(Math.min(radius, this.diameter));
      const found = this.inBox(tree, edge, limit);
      for (let at = 0; at < found.length; at++) {
        const vertex = vertices ? vertices[found[at]] : found[at];
        const distance = this.between(edge, vertex);
        if (distance <= limit) visit(vertex, distance);
      }
    };
  }
}

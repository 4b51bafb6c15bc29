// AssemblyScript: a packing of the open edges of one node. Cliques of pairs come first, and then the shortest edges.
import { Reals } from "../../wasm/arrays.as";
import { bitRows, firstBit, lowest, setBit, wordOf } from "../../wasm/bits.as";
import { task } from "../../wasm/task.as";
import { bytesOf, clear, intersect, meet, sizeOf, subtract, unite } from "./sets.as";

@final
export class PackingBound<Width> {
  /** After `compute`: the vertices of the packing. */
  readonly used: usize = bitRows(1, <i32>sizeof<Width>());
  private readonly paired: usize = bitRows(1, <i32>sizeof<Width>());
  private readonly common: usize = bitRows(1, <i32>sizeof<Width>());
  /** By vertex: those with which it forms a pair, and itself. Empty between two calls. */
  private readonly partners: usize = bitRows(task.graph.vertexCount, <i32>sizeof<Width>());
  private readonly weights: Reals = task.graph.weights;
  private readonly hasUnitWeights: bool = task.graph.hasUnitWeights();

  /** It may stop as soon as it is above `enough`. */
  compute(edges: usize, end: usize, enough: f64): f64 {
    const used = this.used;
    let bound = this.packCliques(edges, end);
    // Sizes 3 and 4 get a pass each. The list is by the size at the start, which will do for the rest.
    for (let most = 3; most <= 5; most++) {
      for (let edge = edges; edge < end && bound <= enough; edge += bytesOf<Width>()) {
        if (meet<Width>(edge, used) || (most < 5 && sizeOf<Width>(edge) > most)) continue;
        unite<Width>(used, used, edge);
        bound += this.hasUnitWeights ? 1 : this.leastWeight(edge);
      }
    }
    return bound;
  }

  @inline
  private partnersOf(vertex: i32): usize {
    return this.partners + <usize>vertex * bytesOf<Width>();
  }

  @inline
  private packCliques(edges: usize, end: usize): f64 {
    const words = <i32>sizeof<Width>();
    const paired = this.paired;
    clear<Width>(paired);
    clear<Width>(this.used);
    for (let edge = edges; edge < end; edge += bytesOf<Width>()) {
      if (sizeOf<Width>(edge) !== 2) continue;
      unite<Width>(paired, paired, edge);
      for (let word = 0; word < words; word++) {
        for (let bits = wordOf(edge, word); bits !== 0; bits &= bits - 1)
          unite<Width>(this.partnersOf(lowest(word, bits)), this.partnersOf(lowest(word, bits)), edge);
      }
    }
    let bound: f64 = 0;
    for (let first = this.loneliest(paired); first >= 0; first = this.loneliest(paired))
      bound += this.takeClique(first);
    for (let word = 0; word < words; word++)
      for (let bits = wordOf(paired, word); bits !== 0; bits &= bits - 1)
        clear<Width>(this.partnersOf(lowest(word, bits)));
    return bound;
  }

  /** Of these vertices, one that is not used and has the fewest partners left, but some. -1 if there is none. */
  @inline
  private loneliest(vertices: usize): i32 {
    let best = -1;
    let fewest = i32.MAX_VALUE;
    for (let word = 0; word < <i32>sizeof<Width>(); word++) {
      for (let bits = wordOf(vertices, word) & ~wordOf(this.used, word); bits !== 0; bits &= bits - 1) {
        const partners = this.partnersOf(lowest(word, bits));
        subtract<Width>(partners, partners, this.used);
        const count = sizeOf<Width>(partners);
        if (count === 2) return lowest(word, bits);
        best = select<i32>(lowest(word, bits), best, count > 1 && count < fewest);
        fewest = select<i32>(count, fewest, count > 1 && count < fewest);
      }
    }
    return best;
  }

  /** A solution lacks at most one vertex of a clique. */
  @inline
  private takeClique(first: i32): f64 {
    const common = this.common;
    let sum: f64 = 0;
    let dearest: f64 = 0;
    unite<Width>(common, this.partnersOf(first), this.partnersOf(first));
    for (let vertex = first; vertex >= 0; vertex = firstBit(common, <i32>sizeof<Width>())) {
      setBit(this.used, vertex);
      intersect<Width>(common, this.partnersOf(vertex));
      subtract<Width>(common, common, this.used);
      sum += min(dearest, this.weights[vertex]);
      dearest = max(dearest, this.weights[vertex]);
    }
    task.work += 60;
    return sum;
  }

  private leastWeight(edge: usize): f64 {
    let least = Infinity;
    for (let word = 0; word < <i32>sizeof<Width>(); word++)
      for (let bits = wordOf(edge, word); bits !== 0; bits &= bits - 1)
        least = min(least, this.weights[lowest(word, bits)]);
    return least;
  }
}

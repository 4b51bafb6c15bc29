// AssemblyScript: the vertices that a symmetry of the open edges maps one vertex to. Colour refinement proposes each
// symmetry, and a check of every edge confirms it. So a clash of hashes can only make an orbit smaller.
import { copy, grown, Ints, ints, List, sortByKey } from "../../wasm/arrays.as";
import { bitRows, lowest, setBit, wordOf } from "../../wasm/bits.as";
import { task } from "../../wasm/task.as";
import { bytesOf, clear, isSame, unite } from "./sets.as";

/** One search for an orbit cannot pause, and so ends after this much work. */
const MOST_WORK: i64 = 20_000_000;
/** For one symmetry, it takes back this many choices at most. */
const MOST_RETRIES = 30;

function mix(value: i32): i32 {
  const spread = (value ^ (value >>> 15)) * 0x2c1b3c6d + 0x3c6ef372;
  return (spread ^ (spread >>> 13)) * 0x297a2d39;
}

/** Invariant: a symmetry that respects the vertices singled out so far keeps every colour. */
@final
class Colouring {
  readonly colours: Ints = ints(task.graph.vertexCount);
  /** The vertices of the open edges, by colour. */
  readonly order: Ints = ints(task.graph.vertexCount);
  /** One that shares its colour, or -1. */
  ambiguous: i32 = -1;
}

@final
export class Symmetry<Width> {
  private readonly vertices: List<i32> = new List<i32>();
  /** The open edges as lists, each ended by -1. */
  private readonly members: List<i32> = new List<i32>();
  /** The address of each open edge, at or after the hash of its set. */
  private slots: Ints = ints(0);
  private mask: i32 = 0;
  private readonly sums: Ints = ints(task.graph.vertexCount);
  /** By depth: the colourings that single out the vertex in hand and then more, and those that try to match them. */
  private readonly path: List<Colouring> = new List<Colouring>();
  private readonly trial: List<Colouring> = new List<Colouring>();
  private pathLength: i32 = 0;
  private readonly image: Ints = ints(task.graph.vertexCount);
  private readonly scratch: usize = bitRows(1, <i32>sizeof<Width>());
  /** By vertex: the least one that is known to share its orbit. */
  private readonly leader: Ints = ints(task.graph.vertexCount);
  private retries: i32 = 0;
  private until: i64 = 0;

  /** Adds to `orbit` what it finds of the vertex's orbit. It stops after about this much work. */
  addOrbit(orbit: usize, vertex: i32, edges: usize, end: usize, work: i64): void {
    this.until = task.work + min(work, MOST_WORK);
    this.read(edges, end);
    const root = this.colouringAt(this.path, 0);
    for (let at = 0; at < this.vertices.size; at++) {
      const weight = reinterpret<i64>(task.graph.weights[this.vertices[at]]);
      root.colours[this.vertices[at]] = mix(<i32>weight + mix(<i32>(weight >> 32)));
    }
    this.refine(root);
    this.pathLength = 0;
    for (let at = 0; at < this.vertices.size && task.work < this.until; at++) {
      const other = this.vertices[at];
      const isNew = this.leader[other] === other && this.leader[vertex] !== other;
      if (!isNew || root.colours[other] !== root.colours[vertex]) continue;
      if (this.pathLength === 0) this.prepare(vertex, edges, end);
      this.retries = 0;
      if (this.match(1, root, other)) this.joinOrbits();
    }
    for (let at = 0; at < this.vertices.size; at++)
      if (this.leader[this.vertices[at]] === this.leader[vertex]) setBit(orbit, this.vertices[at]);
  }

  private read(edges: usize, end: usize): void {
    this.vertices.size = 0;
    this.members.size = 0;
    clear<Width>(this.scratch);
    for (let edge = edges; edge < end; edge += bytesOf<Width>()) {
      this.list(edge, this.members);
      this.members.push(-1);
      unite<Width>(this.scratch, this.scratch, edge);
    }
    this.list(this.scratch, this.vertices);
    for (let at = 0; at < this.vertices.size; at++) this.leader[this.vertices[at]] = this.vertices[at];
    task.work += 3 * this.members.size;
  }

  @inline
  private list(set: usize, into: List<i32>): void {
    for (let word = 0; word < <i32>sizeof<Width>(); word++)
      for (let bits = wordOf(set, word); bits !== 0; bits &= bits - 1) into.push(lowest(word, bits));
  }

  private colouringAt(stack: List<Colouring>, depth: i32): Colouring {
    while (stack.size <= depth) stack.push(new Colouring());
    return stack[depth];
  }

  /** Indexes the edges, and singles out vertices from `first` on until each has a colour of its own. */
  private prepare(first: i32, edges: usize, end: usize): void {
    this.mask = (4 << (31 - clz(<i32>((end - edges) / bytesOf<Width>())))) - 1;
    this.slots = grown(this.slots, this.mask + 1);
    this.slots.fill(0, 0, this.mask + 1);
    for (let edge = edges; edge < end; edge += bytesOf<Width>()) this.slots[this.slotOf(edge)] = <i32>edge;
    task.work += 4 * this.members.size;
    for (let vertex = first; vertex >= 0 && task.work < this.until; vertex = this.path[this.pathLength].ambiguous) {
      const parent = this.path[this.pathLength++];
      this.singleOut(this.colouringAt(this.path, this.pathLength), parent, vertex);
    }
  }

  /** The slot that holds this set, or else the empty one that it would get. */
  private slotOf(set: usize): i32 {
    let hash: u64 = 0;
    for (let word = 0; word < <i32>sizeof<Width>(); word++) hash = (hash + wordOf(set, word)) * 0x9e3779b97f4a7c15;
    let slot = mix(<i32>(hash >> 32)) >>> 8;
    while (this.slots[slot & this.mask] !== 0 && !isSame<Width>(<usize>this.slots[slot & this.mask], set)) slot++;
    return slot & this.mask;
  }

  private singleOut(colouring: Colouring, parent: Colouring, vertex: i32): void {
    copy(colouring.colours, parent.colours, parent.colours.length);
    colouring.colours[vertex] = mix(~parent.colours[vertex]);
    this.refine(colouring);
  }

  private refine(colouring: Colouring): void {
    const count = this.vertices.size;
    const colours = colouring.colours;
    const order = colouring.order;
    copy(order, this.vertices.items, count);
    for (let before = -1, classes = 0; classes > before && classes < count; ) {
      this.absorbEdges(colours);
      sortByKey(order, count, colours);
      before = classes;
      classes = count;
      colouring.ambiguous = -1;
      for (let at = 1; at < count; at++) {
        if (colours[order[at]] !== colours[order[at - 1]]) continue;
        colouring.ambiguous = order[at];
        classes--;
      }
      task.work += 3 * this.members.size + 40 * count;
    }
  }

  /** Each colour comes to depend on the colours in the vertex's edges. */
  private absorbEdges(colours: Ints): void {
    const members = this.members.items;
    const sums = this.sums;
    sums.fill(0);
    for (let first = 0, end = 0; first < this.members.size; first = ++end) {
      let sum = 0;
      for (; members[end] >= 0; end++) sum += colours[members[end]];
      sum = mix(sum);
      for (let at = first; at < end; at++) sums[members[at]] += sum;
    }
    for (let at = 0; at < this.vertices.size; at++) {
      const vertex = this.vertices[at];
      colours[vertex] = mix(mix(colours[vertex]) + sums[vertex]);
    }
  }

  /** Whether some symmetry has `vertex` in place of the one that the path singles out at this depth. It is then in `image`. */
  private match(depth: i32, parent: Colouring, vertex: i32): bool {
    if (task.work >= this.until || this.retries > MOST_RETRIES) return false;
    const wanted = this.path[depth];
    const colouring = this.colouringAt(this.trial, depth);
    this.singleOut(colouring, parent, vertex);
    let isAlike = true;
    for (let at = 0; at < this.vertices.size && isAlike; at++) {
      this.image[wanted.order[at]] = colouring.order[at];
      isAlike = wanted.colours[wanted.order[at]] === colouring.colours[colouring.order[at]];
    }
    if (isAlike && depth === this.pathLength && this.isSymmetry()) return true;
    for (let at = 0; at < this.vertices.size && isAlike && depth < this.pathLength; at++) {
      const next = this.vertices[at];
      if (colouring.colours[next] === wanted.colours[wanted.ambiguous] && this.match(depth + 1, colouring, next))
        return true;
    }
    this.retries++;
    return false;
  }

  private isSymmetry(): bool {
    const weights = task.graph.weights;
    task.work += 6 * this.members.size;
    for (let at = 0; at < this.vertices.size; at++)
      if (weights[this.vertices[at]] !== weights[this.image[this.vertices[at]]]) return false;
    for (let at = 0; at < this.members.size; at++) {
      clear<Width>(this.scratch);
      for (; this.members[at] >= 0; at++) setBit(this.scratch, this.image[this.members[at]]);
      if (this.slots[this.slotOf(this.scratch)] === 0) return false;
    }
    return true;
  }

  private joinOrbits(): void {
    const leader = this.leader;
    for (let at = 0; at < this.vertices.size; at++) {
      const own = leader[this.vertices[at]];
      const other = leader[this.image[this.vertices[at]]];
      for (let index = 0; index < this.vertices.size && own !== other; index++)
        if (leader[this.vertices[index]] === max(own, other)) leader[this.vertices[index]] = min(own, other);
    }
  }
}

// AssemblyScript: an independent set of a graph, and for every vertex the count of its neighbours in that set.
import { bitRows, clearBit, lowest, setBit, wordOf } from "../../wasm/bits.as";
import { task } from "../../wasm/task.as";

/** A row of bits holds one binary digit of all counts, so that 128 of them change in a few instructions. */
@final
export class Conflicts {
  size: i32 = 0;
  readonly words: i32 = 2 * ((task.graph.vertexCount + 127) >> 7);
  readonly members: usize;
  /** The vertices that are no members and have at most one neighbour among them, and those with an odd number. */
  readonly near: usize;
  readonly odd: usize;
  private readonly everyone: usize;
  private readonly rows: usize;
  private readonly digitsEnd: usize;

  constructor() {
    const graph = task.graph;
    const words = 2 * ((graph.vertexCount + 127) >> 7);
    let degree = 1;
    for (let vertex = 0; vertex < graph.vertexCount; vertex++) degree = max(degree, graph.degree(vertex));
    const digits = 32 - clz(degree);
    const odd = bitRows(digits, words);
    this.odd = odd;
    this.digitsEnd = odd + 8 * digits * words;
    this.members = bitRows(1, words);
    this.near = bitRows(1, words);
    this.everyone = bitRows(1, words);
    this.rows = bitRows(graph.vertexCount + 1, words);
    for (let vertex = 0; vertex < graph.vertexCount; vertex++) setBit(this.everyone, vertex);
    for (let at = 0; at < graph.incidences; at++)
      setBit(this.neighbours(graph.edgeVertices[at]), graph.edgeVertices[at ^ 1]);
    this.exchange(-1, -1);
  }

  /** Those of -1 are none. */
  @inline
  private neighbours(vertex: i32): usize {
    return this.rows + <usize>(8 * (vertex + 1) * this.words);
  }

  /** A member that is a neighbour, or -1. */
  @inline
  blockerOf(vertex: i32): i32 {
    const neighbours = this.neighbours(vertex);
    for (let word = 0; word < this.words; word++) {
      const bits = wordOf(neighbours, word) & wordOf(this.members, word);
      if (bits !== 0) return lowest(word, bits);
    }
    return -1;
  }

  /** Either may be -1, for none. */
  exchange(entering: i32, leaving: i32): void {
    if (entering >= 0) setBit(this.members, entering);
    if (leaving >= 0) clearBit(this.members, leaving);
    this.size += <i32>(entering >= 0) - <i32>(leaving >= 0);
    const rowBytes = <usize>(8 * this.words);
    const raised = this.neighbours(entering);
    const lowered = this.neighbours(leaving);
    const end = this.digitsEnd;
    for (let at: usize = 0; at < rowBytes; at += 16) {
      const down = v128.load(lowered + at);
      let carry = v128.xor(v128.load(raised + at), down);
      let barred = v128.load(this.members + at);
      for (let digit = this.odd + at; digit < end; digit += rowBytes) {
        const bits = v128.load(digit);
        v128.store(digit, v128.xor(bits, carry));
        if (digit >= this.odd + rowBytes) barred = v128.or(barred, v128.xor(bits, carry));
        carry = v128.and(carry, v128.xor(bits, down));
      }
      v128.store(this.near + at, v128.andnot(v128.load(this.everyone + at), barred));
    }
    task.work += 30 + <i64>(end - this.odd) / 10;
  }
}

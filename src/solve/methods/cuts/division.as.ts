// AssemblyScript: the cut modulo k of some rows (Caprara, Fischetti and Letchford). That of an odd cycle is one, for k = 2.
//
// Add whole multiples of the rows, and of a bound of each vertex, so that every factor is a multiple of k. Then all can be divided
// by k, and the side rounded up. This follows from the rows alone, in whole numbers, whatever led to them.
import { Program } from "../../relaxation/program.as";
import { MOST_FACTOR } from "../../relaxation/rows.as";
import { Ints, ints } from "../../wasm/arrays.as";
import { task } from "../../wasm/task.as";
import { Support } from "./support.as";

@final
export class Division {
  /** The sum so far. Its vertices are the first `size` of `touched`. */
  private readonly factors: Ints = ints(task.graph.vertexCount);
  private readonly touched: Ints = ints(task.graph.vertexCount + 1);
  private size: i32 = 0;
  private side: f64 = 0;

  constructor(
    private program: Program,
    private support: Support,
  ) {}

  /** By its number in the program. No factor of a row exceeds its side, so a small sum of sides rules out an overflow. */
  addRow(row: i32, times: i32): void {
    const graph = task.graph;
    const cuts = this.program.cuts;
    const cut = row - this.program.firstCut;
    this.side += times * (cut < 0 ? <f64>graph.demands[row] : cuts.sides[cut]);
    if (this.side > MOST_FACTOR) return;
    if (cut < 0) {
      const strengths = this.program.variables.strengths;
      for (let at = graph.edgeStart[row], end = graph.edgeStart[row + 1]; at < end; at++)
        this.add(graph.edgeVertices[at], times * <i32>strengths[graph.edgeVertices[at]]);
    } else {
      for (let at = cuts.start[cut], end = cuts.start[cut + 1]; at < end; at++)
        this.add(cuts.members[at], times * <i32>cuts.factors[at]);
    }
    task.work += 20 + 3 * (cut < 0 ? graph.edgeSize(row) : cuts.lengthOf(cut));
  }

  @inline
  private add(vertex: i32, factor: i32): void {
    this.touched[this.size] = vertex;
    this.size += <i32>(this.factors[vertex] === 0);
    this.factors[vertex] += factor;
  }

  /** Adds the cut to the program, and begins a new sum. */
  finish(): void {
    const program = this.program;
    const cuts = program.cuts;
    const factors = this.factors;
    const modulus = this.support.modulus;
    let side = this.side;
    for (let at = 0; at < this.size; at++) {
      const vertex = this.touched[at];
      // Each "at most u" takes 1 from the factor and u from the side, and each "at least 0" adds 1 to the factor.
      const bound = this.support.nearerBound(vertex);
      if (bound > 0) side -= <f64>(factors[vertex] % modulus) * bound;
      factors[vertex] = (factors[vertex] + (bound > 0 ? 0 : modulus - 1)) / modulus;
    }
    side = Math.ceil(side / modulus);
    cuts.reserve(this.size);
    for (let at = 0; at < this.size; at++) {
      const vertex = this.touched[at];
      // A vertex that meets the cut alone needs no greater factor.
      if (factors[vertex] > 0) cuts.put(vertex, <f32>min(factors[vertex], <i32>side));
      factors[vertex] = 0;
    }
    task.work += 12 * this.size;
    if (side > 0 && this.side <= MOST_FACTOR) program.closeCut(side);
    else cuts.truncate(cuts.count);
    this.size = 0;
    this.side = 0;
  }
}

// AssemblyScript: the best prices that any method has found for a part, with their point and cuts. The part keeps them as `Prices`,
// whose arrays `copyAll` lists in order. Every method that shares them must see the part's form.
import { address, Bytes, bytes, grown } from "../wasm/arrays.as";
import { loadShared, share, sharedBytesAbove } from "../wasm/host.as";
import { task } from "../wasm/task.as";
import { Program } from "./program.as";

const HEAD_BYTES = 16;

@final
export class Sharing {
  private buffer: Bytes = bytes(0);
  private at: usize = 0;
  private isWriting: bool = false;

  constructor(private program: Program) {}

  /** `bound` is that of the program's present prices. */
  publish(bound: f64): void {
    const program = this.program;
    const size =
      HEAD_BYTES + 8 * (program.prices.size + program.values.length + program.cuts.entries) + 12 * program.cuts.count;
    this.buffer = grown(this.buffer, size);
    store<i32>(address(this.buffer), program.cuts.count);
    store<i32>(address(this.buffer), program.cuts.entries, 4);
    store<i32>(address(this.buffer), task.graph.edgeCount, 8);
    store<i32>(address(this.buffer), task.graph.vertexCount, 12);
    this.copyAll(true);
    share(address(this.buffer), size, bound);
  }

  /** Replaces the program's prices, point and cuts, if the shared ones have a higher bound than this. */
  adopt(bound: f64): bool {
    const size = sharedBytesAbove(bound);
    if (size === 0) return false;
    this.buffer = grown(this.buffer, size);
    loadShared(address(this.buffer));
    this.program.resize(load<i32>(address(this.buffer)), load<i32>(address(this.buffer), 4));
    this.copyAll(false);
    return true;
  }

  private copyAll(isWriting: bool): void {
    const program = this.program;
    const cuts = program.cuts;
    this.isWriting = isWriting;
    this.at = address(this.buffer, HEAD_BYTES);
    this.copy(address(program.prices.items), 8 * program.prices.size);
    this.copy(address(program.values), 8 * program.values.length);
    this.copy(address(cuts.sides.items), 8 * cuts.count);
    this.copy(address(cuts.start.items, 1), 4 * cuts.count);
    this.copy(address(cuts.members), 4 * cuts.entries);
    this.copy(address(cuts.factors), 4 * cuts.entries);
  }

  private copy(own: usize, size: i32): void {
    if (this.isWriting) memory.copy(this.at, own, size);
    else memory.copy(own, this.at, size);
    this.at += size;
    task.work += size / 4;
  }
}

// AssemblyScript: the search for cuts modulo k. Looking within small regions is quick, and keeps the cuts short.
import { Program } from "../../relaxation/program.as";
import { Ints, ints } from "../../wasm/arrays.as";
import { task } from "../../wasm/task.as";
import { Division } from "./division.as";
import { MOST_ROWS, Region } from "./region.as";
import { Sums } from "./sums.as";
import { Support } from "./support.as";

/** Small regions give short cuts, and large ones reach around long cycles. The most rows are halved up to so many times. */
const MOST_HALVINGS = 3;
/** A region begins at a row with less surplus than this. */
const MOST_FIRST_SURPLUS: f64 = 0.05;
const SEEN_SLOTS = 1 << 12;

@final
export class Separator {
  private readonly region: Region;
  private readonly sums: Sums;
  private readonly division: Division;
  private readonly seen: Ints = ints(SEEN_SLOTS);

  constructor(
    private program: Program,
    private support: Support,
  ) {
    const region = new Region(support);
    this.region = region;
    this.sums = new Sums(support, region);
    this.division = new Division(program, support);
  }

  /** Adds cuts that the measured point breaks, until it has so many or has spent this work. The modulus is 2 or 3. */
  separate(modulus: i32, work: i64, most: i32): void {
    const support = this.support;
    const count = this.program.cuts.count + most;
    support.reduceModulo(modulus);
    const until = task.work + work;
    this.seen.fill(0);
    for (let tries = 0; tries < support.rowCount && task.work < until && this.program.cuts.count < count; tries++) {
      const first = task.below(support.rowCount);
      if (support.surpluses[first] > MOST_FIRST_SURPLUS) continue;
      this.region.grow(first, MOST_ROWS >> task.below(MOST_HALVINGS + 1));
      const sum = this.sums.search();
      if (sum >= 0 && this.isNew(sum)) this.addCut(sum);
    }
  }

  private isNew(sum: i32): bool {
    const rows = this.region.rows;
    let hash = 0;
    for (let at = 0; at < rows.size; at++)
      hash += this.sums.digitOf(sum, at) * rotl<i32>((rows[at] + 1) * 0x2545f491, 13) * 0x1b873593;
    const slot = (hash >>> 8) & (SEEN_SLOTS - 1);
    const isNew = this.seen[slot] !== hash;
    this.seen[slot] = hash;
    return isNew;
  }

  private addCut(sum: i32): void {
    const rows = this.region.rows;
    for (let at = 0; at < rows.size; at++) {
      const times = this.sums.digitOf(sum, at);
      if (times > 0) this.division.addRow(this.support.origins[rows[at]], times);
    }
    this.division.finish();
  }
}

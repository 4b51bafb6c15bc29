// AssemblyScript: cuts on their way from the helpers to the part's owner. An entry is the side, and then each member and its factor.
import { Program } from "../../relaxation/program.as";
import { Ints, ints } from "../../wasm/arrays.as";
import { Journal } from "../../wasm/journal.as";

/** The point has moved since a helper saw it, so a cut must still be broken by this much. */
const LEAST_VIOLATION: f64 = 0.05;
const SEEN_SLOTS = 1 << 14;

@final
export class Supply {
  private readonly journal: Journal;
  private readonly seen: Ints = ints(SEEN_SLOTS);

  constructor(private program: Program) {
    this.journal = new Journal(0, 1 + 2 * program.values.length);
  }

  /** Sends the program's cuts from this one on, and drops them. */
  send(first: i32): void {
    const cuts = this.program.cuts;
    const entry = this.journal.entry;
    for (let cut = first; cut < cuts.count; cut++) {
      entry.size = 0;
      entry.push(<i32>cuts.sides[cut]);
      for (let at = cuts.start[cut]; at < cuts.start[cut + 1]; at++) {
        entry.push(cuts.members[at]);
        entry.push(<i32>cuts.factors[at]);
      }
      this.journal.write();
    }
    cuts.truncate(first);
    this.program.prices.size = this.program.firstCut + first;
  }

  /** Reads all that has come, and adds up to `most` different cuts that the point breaks. Returns how many. */
  receive(most: i32): i32 {
    const cuts = this.program.cuts;
    const entry = this.journal.entry;
    let count = 0;
    this.seen.fill(0);
    while (this.journal.read()) {
      if (count === most || !this.isOfUse()) continue;
      cuts.reserve(entry.size >> 1);
      for (let at = 1; at < entry.size; at += 2) cuts.put(entry[at], <f32>entry[at + 1]);
      this.program.closeCut(entry[0]);
      count++;
    }
    return count;
  }

  private isOfUse(): bool {
    const entry = this.journal.entry;
    let held: f64 = 0;
    let hash = entry[0];
    for (let at = 1; at < entry.size; at += 2) {
      held += this.program.values[entry[at]] * entry[at + 1];
      hash += entry[at + 1] * rotl<i32>((entry[at] + 1) * 0x2545f491, 13) * 0x1b873593;
    }
    const slot = (hash >>> 8) & (SEEN_SLOTS - 1);
    const isNew = this.seen[slot] !== hash;
    this.seen[slot] = hash;
    return isNew && held < entry[0] - LEAST_VIOLATION;
  }
}

// AssemblyScript: a method's side of portfolio/journal.ts.
import { address, grown, List } from "./arrays.as";
import { readJournal, writeJournal } from "./host.as";
import { task } from "./task.as";

const ENTRIES_LOST = -2;

@final
export class Journal {
  /** The entry that was read last, or that is being written. */
  readonly entry: List<i32> = new List<i32>();
  /** Whether an entry has been lost, in reading or in writing. */
  hasGap: bool = false;

  constructor(
    private which: i32,
    private longest: i32,
  ) {
    this.entry.items = grown(this.entry.items, longest);
  }

  write(): void {
    if (!writeJournal(this.which, address(this.entry.items), this.entry.size)) this.hasGap = true;
    task.work += 100 + 4 * this.entry.size;
  }

  /** False if there is no entry for now. */
  read(): bool {
    const length = readJournal(this.which, address(this.entry.items), this.longest);
    if (length === ENTRIES_LOST) this.hasGap = true;
    this.entry.size = max(0, length);
    task.work += 100 + 4 * this.entry.size;
    return length >= 0;
  }
}

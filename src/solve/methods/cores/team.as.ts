// AssemblyScript: what the threads of one core-guided search tell each other.
import { List } from "../../wasm/arrays.as";
import { Journal } from "../../wasm/journal.as";

/** A learnt clause is passed on if it spans at most so many levels, and has at most so many literals. */
const MOST_GLUE = 4;
const MOST_LITERALS = 60;

/**
 * Invariant: all threads have relaxed the same cores in the same order, but for the latest. So they give each variable the same
 * meaning, and a clause of one holds for all. A thread that has missed a core goes on alone.
 */
@final
export class Team {
  readonly cores: Journal;
  /** Each entry is the literals, the glue and the badge. */
  readonly clauses: Journal = new Journal(1, MOST_LITERALS + 2);

  constructor(
    capacity: i32,
    /** It marks this thread's own clauses. */
    readonly badge: i32,
  ) {
    this.cores = new Journal(0, capacity);
  }

  get isTogether(): bool {
    return !this.cores.hasGap;
  }

  tellCore(variables: List<i32>): void {
    if (!this.isTogether) return;
    this.cores.entry.assign(variables);
    this.cores.write();
  }

  tellClause(literals: List<i32>, glue: i32): void {
    if (glue > MOST_GLUE || literals.size > MOST_LITERALS || !this.isTogether) return;
    const entry = this.clauses.entry;
    entry.assign(literals);
    entry.push(glue);
    entry.push(this.badge);
    this.clauses.write();
  }

  /** Leaves another thread's next clause in `clauses.entry`, and gives its glue. 0 if there is none. */
  hearClause(variableCount: i32): i32 {
    const entry = this.clauses.entry;
    while (this.isTogether && this.clauses.read()) {
      let isUsable = entry.pop() !== this.badge;
      const glue = entry.pop();
      for (let at = 0; at < entry.size; at++) if (entry[at] >> 1 >= variableCount) isUsable = false;
      if (isUsable) return glue;
    }
    return 0;
  }
}

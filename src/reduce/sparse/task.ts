import type { RuleName } from "../../options/choices.js";
import type { Lists } from "./lists.js";
import type { WorkList } from "./work-list.js";

/** Lists longer than this are heavy. They wait until all light work is done, and the local rules pass them by. */
export const HEAVY_SIZE = 256;

export interface Visitor {
  /** Looks at one live vertex or edge, and returns how many times a rule applied. */
  visit(item: number): number;
}

/** A queue of vertices or edges, and what to do with each. */
export interface Task {
  /** Whose count and time this is. */
  readonly rule: RuleName;
  /** The side that the queue's items belong to. */
  readonly side: Lists;
  readonly queue: WorkList;
  readonly visitor: Visitor;
}

/** Passes a change on: queues the members of each list that it visits. */
export class Spread implements Visitor {
  constructor(
    private readonly side: Lists,
    private readonly members: Lists,
    private readonly targets: readonly WorkList[],
  ) {}

  visit(list: number): number {
    const end = this.side.compact(list, this.members);
    const { items } = this.side;
    for (const target of this.targets) for (let at = this.side.start(list); at < end; at++) target.push(items[at]);
    return 0;
  }
}

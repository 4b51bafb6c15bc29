// All that the scheduler knows of a method. Work is counted, in about nanoseconds, so that a run repeats on any machine.
import type { Deadline } from "../../support/deadline.js";
import type { PartKind, Subproblem } from "../subproblem.js";
import type { Journal } from "./journal.js";
import type { Shape } from "./shape.js";
import type { Tree } from "./shared-tree.js";

export interface Method<On extends Subproblem = Subproblem> {
  readonly name: string;
  /** A search ends with a proof. A relaxation's bound levels off. A finder has only solutions. Dives are a relaxation, and then a finder. */
  readonly role: "search" | "relaxation" | "dives" | "finder";
  /** The kinds of part that it works on. Default: plain ones. */
  readonly takes?: PartKind | "any";
  /** Asked before every turn. Default: always. */
  canRun?(shape: Shape, part: On, deadline: Deadline): boolean;
  /** The work that it takes to show what it can do. A part gets that much before it starts, so an easy one never pays. */
  opening(shape: Shape, part: On): number;
  /** For one whose first bounds say little of its later ones: the work for which it has a full share, whatever it shows. */
  grace?(shape: Shape, part: On): number;
  /** Whether it knows its work ahead, and has nothing to show before the end. */
  readonly isAllOrNothing?: boolean;
  /**
   * How its runs on several threads work together: they steal `subtrees`, or tell each other what they learn in `journals`, or
   * helpers that are called send `supplies` to the owner's run. It may instead run on the part's `owner` alone, or on the `device`.
   * Default: each run has its own seed.
   */
  readonly teamwork?: "subtrees" | "journals" | "supplies" | "owner" | "device";
  /** Whether it is left out where the host has no threads. */
  readonly needsExtras?: boolean;
  start(part: On, context: RunContext): Run;
}

/** Where a run takes place. Each thread has its own parts and runs. */
export interface RunContext {
  readonly seed: number;
  /** Whether it helps the part's owner, who does all that needs doing only once. */
  readonly isHelper: boolean;
  readonly tree: Tree;
  /** None on a thread that is alone. */
  readonly journals: readonly Journal[];
  /** Only on the device's thread. */
  readonly device?: DeviceRuns | undefined;
  readonly deadline: Deadline;
  /** Whether it records what it derives, for a certificate. */
  readonly isTraced?: boolean;
}

/** Which device the methods may take. Unless the user has asked for one, or for such a method, that is only a GPU. */
export interface DeviceWish {
  readonly name: string | number | undefined;
  readonly isAsked: boolean;
}

/** What starts each method that runs on a device. */
export type DeviceRuns = Readonly<Record<"dense" | "lp", (part: Subproblem) => Run>>;

/** One method at work on one part. It reports only to the part, which may have changed between two turns. */
export interface Run {
  /** Does about this much work, and returns how much it was. */
  turn(work: number): number | Promise<number>;
  /** Whether further turns are of no use. */
  readonly isDone: boolean;
  /** The highest bound that it has shown by itself, before rounding. */
  readonly bound: number;
  /** The share of its search tree that is behind it, or 0. */
  readonly progress: number;
  readonly bytes: number;
  /** Why it gave up, if the user should know. */
  readonly warning?: string;
  /** Called once, perhaps during a turn that is awaited. */
  release(): void;
}

export function canTake({ takes = "plain" }: Method, kind: PartKind): boolean {
  return takes === kind || takes === "any";
}

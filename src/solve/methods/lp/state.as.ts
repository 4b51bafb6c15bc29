// AssemblyScript: all that the simplex changes, so that a search can put it aside and come back to it.
import { copy, Ints, ints, Reals, reals } from "../../wasm/arrays.as";
import { task } from "../../wasm/task.as";
import { Basis } from "./basis.as";
import { Model } from "./model.as";

/**
 * Invariant: a free vertex that is not basic rests at its lower bound if its reduced cost is positive, and at its upper if
 * negative. Fixed vertices are not priced at all, so a pivot gets cheaper as the search goes deeper.
 */
@final
export class State {
  readonly basis: Basis;
  /** By variable. The reduced cost of a surplus is its row's price. */
  readonly values: Reals;
  readonly reduced: Reals;
  /** By vertex. */
  readonly lower: Ints;
  readonly upper: Ints;
  /** By edge: how far its vertices' upper bounds exceed its demand. The node has a solution unless one is negative. */
  readonly room: Reals;
  /** Since the inverse was last computed afresh. */
  pivots: i32 = 0;

  constructor(private model: Model) {
    this.basis = new Basis(model);
    this.values = reals(model.vertexCount + model.maxRows);
    this.reduced = reals(model.vertexCount + model.maxRows);
    this.lower = ints(model.vertexCount);
    this.upper = ints(model.vertexCount);
    this.room = reals(model.edgeCount);
  }

  assign(other: State): void {
    const model = this.model;
    this.basis.assign(other.basis);
    copy(this.values, other.values, model.vertexCount + model.rowCount);
    copy(this.reduced, other.reduced, model.vertexCount + model.rowCount);
    copy(this.lower, other.lower, model.vertexCount);
    copy(this.upper, other.upper, model.vertexCount);
    copy(this.room, other.room, model.edgeCount);
    this.pivots = other.pivots;
    task.work += (model.vertexCount + model.rowCount) / 2;
  }
}

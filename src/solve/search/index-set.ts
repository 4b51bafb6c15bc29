/** A set of indices with constant-time changes, whose members are `items[0 .. size)`. */
export class IndexSet {
  size = 0;
  readonly items: Int32Array;
  private readonly place: Int32Array;

  constructor(capacity: number) {
    this.items = new Int32Array(capacity);
    this.place = new Int32Array(capacity);
  }

  /** The item must not be a member yet. */
  add(item: number): void {
    this.place[item] = this.size;
    this.items[this.size++] = item;
  }

  /** The item must be a member. */
  delete(item: number): void {
    const last = this.items[--this.size];
    this.items[this.place[item]] = last;
    this.place[last] = this.place[item];
  }
}

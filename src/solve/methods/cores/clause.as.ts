// AssemblyScript. Literal 2v says that variable v is true, and 2v + 1 that it is false.

export const HEADER_BYTES: usize = 12;

/** A view of memory: these fields, then the literals. A clause is watched by its first two. */
@unmanaged
@final
export class Clause {
  size: i32 = 0;
  /** How many decision levels it spanned when it was last used. 0 for a clause that is never dropped. */
  glue: i32 = 0;
  /** The number of the conflict in which it last took part. */
  usedAt: i32 = 0;

  @inline
  @operator("[]")
  at(index: i32): i32 {
    return load<i32>(changetype<usize>(this) + 4 * <usize>index, HEADER_BYTES);
  }

  @inline
  @operator("[]=")
  set(index: i32, literal: i32): void {
    store<i32>(changetype<usize>(this) + 4 * <usize>index, literal, HEADER_BYTES);
  }

  @inline
  get literals(): usize {
    return changetype<usize>(this) + HEADER_BYTES;
  }

  @inline
  get bytes(): usize {
    return HEADER_BYTES + 4 * <usize>this.size;
  }
}

export function clauseAt(address: usize): Clause {
  return changetype<Clause>(address);
}

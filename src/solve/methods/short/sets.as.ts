// AssemblyScript: sets of up to 256 vertices, known by their address. Each has as many words as `Width` has bytes, so that the
// compiler drops the other branches.

export function bytesOf<Width>(): usize {
  return 8 * sizeof<Width>();
}

export function sizeOf<Width>(set: usize): i32 {
  let count = popcnt(load<u64>(set));
  if (sizeof<Width>() > 1) count += popcnt(load<u64>(set, 8));
  if (sizeof<Width>() > 2) count += popcnt(load<u64>(set, 16)) + popcnt(load<u64>(set, 24));
  return <i32>count;
}

export function meet<Width>(a: usize, b: usize): bool {
  if (sizeof<Width>() === 1) return (load<u64>(a) & load<u64>(b)) !== 0;
  const low = v128.and(v128.load(a), v128.load(b));
  return v128.any_true(sizeof<Width>() === 2 ? low : v128.or(low, v128.and(v128.load(a, 16), v128.load(b, 16))));
}

/** `target` becomes `a` less `b`. */
export function subtract<Width>(target: usize, a: usize, b: usize): void {
  if (sizeof<Width>() === 1) store<u64>(target, load<u64>(a) & ~load<u64>(b));
  else v128.store(target, v128.andnot(v128.load(a), v128.load(b)));
  if (sizeof<Width>() > 2) v128.store(target, v128.andnot(v128.load(a, 16), v128.load(b, 16)), 16);
}

export function unite<Width>(target: usize, a: usize, b: usize): void {
  if (sizeof<Width>() === 1) store<u64>(target, load<u64>(a) | load<u64>(b));
  else v128.store(target, v128.or(v128.load(a), v128.load(b)));
  if (sizeof<Width>() > 2) v128.store(target, v128.or(v128.load(a, 16), v128.load(b, 16)), 16);
}

export function intersect<Width>(target: usize, other: usize): void {
  if (sizeof<Width>() === 1) store<u64>(target, load<u64>(target) & load<u64>(other));
  else v128.store(target, v128.and(v128.load(target), v128.load(other)));
  if (sizeof<Width>() > 2) v128.store(target, v128.and(v128.load(target, 16), v128.load(other, 16)), 16);
}

export function clear<Width>(set: usize): void {
  subtract<Width>(set, set, set);
}

export function isSame<Width>(a: usize, b: usize): bool {
  let difference: u64 = 0;
  for (let at: usize = 0; at < bytesOf<Width>(); at += 8) difference |= load<u64>(a + at) ^ load<u64>(b + at);
  return difference === 0;
}

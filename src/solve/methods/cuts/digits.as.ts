// AssemblyScript SIMD on vectors of digits modulo k, a byte each. `size` is in bytes, and a multiple of 16.

function sumModulo(a: v128, b: v128, moduli: v128): v128 {
  const sums = i8x16.add(a, b);
  return i8x16.min_u(sums, i8x16.sub(sums, moduli));
}

export function addDigits(target: usize, a: usize, b: usize, size: i32, modulus: i32): void {
  const moduli = i8x16.splat(<i8>modulus);
  for (let at = 0; at < size; at += 16)
    v128.store(target + at, sumModulo(v128.load(a + at), v128.load(b + at), moduli));
}

/** Of the digits of a + b, each times its cost. Those are 16 bits each. */
export function costOfSum(a: usize, b: usize, costs: usize, size: i32, modulus: i32): i32 {
  const moduli = i8x16.splat(<i8>modulus);
  let sums = i32x4.splat(0);
  for (let at = 0; at < size; at += 16) {
    const digits = sumModulo(v128.load(a + at), v128.load(b + at), moduli);
    const low = i32x4.dot_i16x8_s(i16x8.extend_low_i8x16_u(digits), v128.load(costs + 2 * at));
    const high = i32x4.dot_i16x8_s(i16x8.extend_high_i8x16_u(digits), v128.load(costs + 2 * at, 16));
    sums = i32x4.add(sums, i32x4.add(low, high));
  }
  const pairs = i32x4.add(sums, i32x4.shuffle(sums, sums, 2, 3, 0, 1));
  return i32x4.extract_lane(pairs, 0) + i32x4.extract_lane(pairs, 1);
}

function keysOfNonzero(digits: usize, keys: usize): v128 {
  return v128.andnot(v128.load(keys), i8x16.eq(v128.load(digits), i8x16.splat(0)));
}

/** The place with the highest key, of those whose digit is not 0. There must be one, and its key must not be 0. */
export function highestPlace(digits: usize, keys: usize, size: i32): i32 {
  let most = i8x16.splat(0);
  for (let at = 0; at < size; at += 16) most = i8x16.max_u(most, keysOfNonzero(digits + at, keys + at));
  most = i8x16.max_u(most, i32x4.shuffle(most, most, 2, 3, 0, 1));
  most = i8x16.max_u(most, i32x4.shuffle(most, most, 1, 0, 3, 2));
  most = i8x16.max_u(most, v128.or(i32x4.shl(most, 16), i32x4.shr_u(most, 16)));
  most = i8x16.max_u(most, v128.or(i16x8.shl(most, 8), i16x8.shr_u(most, 8)));
  let at = 0;
  while (!v128.any_true(i8x16.eq(most, keysOfNonzero(digits + at, keys + at)))) at += 16;
  return at + ctz(i8x16.bitmask(i8x16.eq(most, keysOfNonzero(digits + at, keys + at))));
}

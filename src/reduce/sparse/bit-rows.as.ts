// AssemblyScript, compiled to WebAssembly SIMD by scripts/build.mjs. Every pointer is a byte offset into memory.

function bitCount(bits: v128): i32 {
  return i32(popcnt<i64>(i64x2.extract_lane(bits, 0)) + popcnt<i64>(i64x2.extract_lane(bits, 1)));
}

/** The AND of 16 bytes of every row. There are at least four, and one test after them settles most blocks. */
function commonBlock(rows: usize, rowsEnd: usize, offset: usize): v128 {
  let bits = v128.and(
    v128.and(v128.load(load<usize>(rows, 0) + offset), v128.load(load<usize>(rows, 4) + offset)),
    v128.and(v128.load(load<usize>(rows, 8) + offset), v128.load(load<usize>(rows, 12) + offset)),
  );
  for (let row = rows + 16; row < rowsEnd && v128.any_true(bits); row += 4) {
    bits = v128.and(bits, v128.load(load<usize>(row) + offset));
  }
  return bits;
}

function lowBits(count: i32): i64 {
  return count >= 64 ? -1 : count <= 0 ? 0 : (i64(1) << i64(count)) - 1;
}

/** Counts the positions below `bitLimit` that are set in every row, and stops once it has `enough`. */
export function countCommon(rows: usize, rowCount: i32, bitLimit: i32, enough: i32): i32 {
  const rowsEnd = rows + 4 * rowCount;
  let count = 0;
  for (let bit = 0; bit < bitLimit; bit += 128) {
    let bits = inline.always(commonBlock(rows, rowsEnd, bit >> 3));
    if (!v128.any_true(bits)) continue;
    const left = bitLimit - bit;
    if (left < 128) bits = v128.and(bits, i64x2(lowBits(left), lowBits(left - 64)));
    count += inline.always(bitCount(bits));
    if (count >= enough) break;
  }
  return count;
}

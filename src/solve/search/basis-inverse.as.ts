// AssemblyScript, compiled to WebAssembly SIMD by scripts/build.mjs. Pointers and strides are in bytes.
// A row of the matrix is padded with zeros to a multiple of 32 bytes.

/** Smaller entries are rounding errors. */
const DROP: f64 = 1e-11;

/** Subtracts `factor` times the source row from the target row, and returns the target's new squared length. */
function subtractRow(target: usize, source: usize, stride: usize, factor: f64): f64 {
  const factors = f64x2.splat(factor);
  let lowNorm = f64x2.splat(0);
  let highNorm = f64x2.splat(0);
  for (let at: usize = 0; at < stride; at += 32) {
    const low = f64x2.sub(v128.load(target + at), f64x2.mul(factors, v128.load(source + at)));
    const high = f64x2.sub(v128.load(target + at, 16), f64x2.mul(factors, v128.load(source + at, 16)));
    v128.store(target + at, low);
    v128.store(target + at, high, 16);
    lowNorm = f64x2.add(lowNorm, f64x2.mul(low, low));
    highNorm = f64x2.add(highNorm, f64x2.mul(high, high));
  }
  const norm = f64x2.add(lowNorm, highNorm);
  return f64x2.extract_lane(norm, 0) + f64x2.extract_lane(norm, 1);
}

/** One Gauss-Jordan step that turns `column` into the unit vector of `pivotRow`. Returns how many rows it changed. */
export function pivot(cells: usize, order: usize, stride: usize, pivotRow: usize, column: usize, norms: usize): i32 {
  const source = cells + pivotRow * stride;
  const scale = 1 / load<f64>(column + 8 * pivotRow);
  let norm: f64 = 0;
  for (let at = source; at < source + stride; at += 8) {
    const value = abs<f64>(load<f64>(at)) < DROP ? 0 : load<f64>(at) * scale;
    store<f64>(at, value);
    norm += value * value;
  }
  store<f64>(norms + 8 * pivotRow, norm);
  let changed = 1;
  for (let row: usize = 0; row < order; row++) {
    const factor = load<f64>(column + 8 * row);
    if (row === pivotRow || abs<f64>(factor) < DROP) continue;
    store<f64>(norms + 8 * row, inline.always(subtractRow(cells + row * stride, source, stride, factor)));
    changed++;
  }
  return changed;
}

/** Adds the matrix times `vector` to `result`, and clears `vector`. Returns how many of its entries were not 0. */
export function addProduct(cells: usize, order: usize, stride: usize, vector: usize, result: usize): i32 {
  let count = 0;
  for (let offset: usize = 0; offset < 8 * order; offset += 8) {
    const factor = load<f64>(vector + offset);
    if (factor === 0) continue;
    store<f64>(vector + offset, 0);
    count++;
    for (let sum = result, cell = cells + offset; sum < result + 8 * order; sum += 8, cell += stride) {
      store<f64>(sum, load<f64>(sum) + factor * load<f64>(cell));
    }
  }
  return count;
}

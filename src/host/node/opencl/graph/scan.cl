// Running totals, without barriers: sum each chunk, turn those sums into running totals, and spread them over the chunks.

__kernel void sumChunks(int length, __global const int *values, __global int *sums) {
  const size_t chunk = get_global_id(0), first = chunk * CHUNK;
  if (first >= length) return;
  int sum = 0;
  for (size_t at = first, end = min(first + CHUNK, (size_t)length); at < end; at++) sum += values[at];
  sums[chunk] = sum;
}

// Each value becomes the total of those before it. `sums` has that for each chunk but the first.
__kernel void spreadSums(int length, __global int *values, __global const int *sums) {
  const size_t chunk = get_global_id(0), first = chunk * CHUNK;
  if (first >= length) return;
  int total = chunk == 0 ? 0 : sums[chunk];
  for (size_t at = first, end = min(first + CHUNK, (size_t)length); at < end; at++) {
    const int value = values[at];
    values[at] = total;
    total += value;
  }
}

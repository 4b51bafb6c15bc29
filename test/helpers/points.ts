/** Longitudes and latitudes: around a pole, on the date line, in one region, or anywhere. Some are the same point. */
export function randomPoints(random, count) {
  const [lon, lat, spread] = [
    [0, 90, 4],
    [0, -90, 4],
    [180, 10, 3],
    [-180, -70, 9],
    [8, 50, 2],
    [0, 0, 180],
  ][random.below(6)];
  const off = (by) => Math.round(20 * by * (2 * random.uniform() - 1)) / 20;
  return Array.from({ length: count }, () => {
    const x = lon + off(Math.abs(lat) === 90 ? 180 : spread);
    return [x > 180 ? x - 360 : x < -180 ? x + 360 : x, Math.max(-90, Math.min(90, lat + off(spread)))];
  });
}

export function haversine(one, other) {
  const [x, y, u, v] = [...one, ...other].map((degrees) => (degrees * Math.PI) / 180);
  const half = Math.sin((y - v) / 2) ** 2 + Math.cos(y) * Math.cos(v) * Math.sin((x - u) / 2) ** 2;
  return 2 * 6371.0088 * Math.asin(Math.min(1, Math.sqrt(half)));
}

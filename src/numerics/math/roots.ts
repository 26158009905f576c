/** The root of a rising function between `low` and `high`: Newton's steps, and bisection where they leave. */
export function findRoot(
  f: (u: number) => number,
  slope: (u: number) => number,
  low: number,
  high: number,
  guess = (low + high) / 2,
): number {
  let u = guess > low && guess < high ? guess : (low + high) / 2;
  for (let iteration = 0; iteration < 200; iteration++) {
    const value = f(u);
    if (value > 0) high = u;
    else low = u;
    const next = u - value / slope(u);
    // Newton's next step would be the square of this one.
    if (Math.abs(next - u) <= 1e-11 * Math.abs(u) && next >= low && next <= high) return next;
    u = next > low && next < high ? next : (low + high) / 2;
    if (high - low <= 4e-16 * Math.abs(u)) break;
  }
  return u;
}

/** The i for which sorted[i] < value ≤ sorted[i + 1], held to the first and last intervals. */
export function findInterval(sorted: ArrayLike<number>, value: number): number {
  let low = 0;
  let high = sorted.length - 1;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (sorted[middle] < value) low = middle;
    else high = middle;
  }
  return low;
}

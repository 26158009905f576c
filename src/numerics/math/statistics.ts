/** As Excel's PERCENTILE.INC. */
function percentile(sorted: Float64Array, share: number): number {
  const rank = share * (sorted.length - 1);
  const below = Math.floor(rank);
  return sorted[below] + (rank - below) * (sorted[Math.ceil(rank)] - sorted[below]);
}

/** The mean, and the ends of the central interval that holds `level` of the values. Sorts them in place. */
export function centralBand(values: Float64Array, level: number): [number, number, number] {
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  values.sort();
  return [mean, percentile(values, (1 - level) / 2), percentile(values, (1 + level) / 2)];
}

/** The largest absolute value. */
export function peakOf(values: ArrayLike<number>): number {
  let peak = 0;
  for (let i = 0; i < values.length; i++) peak = Math.max(peak, Math.abs(values[i]));
  return peak;
}

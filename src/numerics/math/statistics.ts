/** Hoare's selection: the value of this rank goes to its place, with no larger one before it and no smaller after. */
function select(values: Float64Array, rank: number): void {
  let left = 0;
  let right = values.length - 1;
  for (let rounds = 0; left < right; rounds++) {
    // An order that defeats the pivots would take n² steps.
    if (rounds > 60) return void values.subarray(left, right + 1).sort();
    const pivot = values[rank];
    let i = left;
    let j = right;
    while (i <= j) {
      while (values[i] < pivot) i++;
      while (values[j] > pivot) j--;
      if (i > j) break;
      const swapped = values[i];
      values[i++] = values[j];
      values[j--] = swapped;
    }
    if (j < rank) left = i;
    if (rank < i) right = j;
  }
}

/** As Excel's PERCENTILE.INC. It reorders the values, but does not take the time to sort them. */
export function percentile(values: Float64Array, share: number): number {
  const rank = share * (values.length - 1);
  const below = Math.floor(rank);
  select(values, below);
  let next = rank > below ? Infinity : values[below];
  for (let i = below + 1; i < values.length; i++) if (values[i] < next) next = values[i];
  return values[below] + (rank - below) * (next - values[below]);
}

/** The largest absolute value. */
export function peakOf(values: ArrayLike<number>): number {
  let peak = 0;
  for (let i = 0; i < values.length; i++) peak = Math.max(peak, Math.abs(values[i]));
  return peak;
}

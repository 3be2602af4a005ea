import { deviation, mean } from "d3-array";

/** A mean and half the width of its 95 % confidence interval, which one value does not have. */
export interface Estimate {
  mean: number;
  margin: number | undefined;
  count: number;
}

/** Of the values that are there; undefined if none is. The interval is Student's. */
export function estimate(values: readonly (number | null | undefined)[]): Estimate | undefined {
  const known = values.filter((value) => typeof value === "number");
  const [centre, spread, count] = [mean(known), deviation(known), known.length];
  if (centre === undefined) return undefined;
  return {
    mean: centre,
    margin: spread === undefined ? undefined : (studentFactor(count - 1) * spread) / Math.sqrt(count),
    count,
  };
}

/** The t that 95 % of Student's distribution lies within. */
export function studentFactor(freedom: number): number {
  let [low, high] = [0, Math.PI / 2];
  for (let halving = 0; halving < 40; halving++) {
    const middle = (low + high) / 2;
    if (shareWithin(middle, freedom) < 0.95) low = middle;
    else high = middle;
  }
  return Math.sqrt(freedom) * Math.tan(low);
}

/** The share within t = √freedom tan(angle): Abramowitz and Stegun 26.7.3 and 26.7.4. */
function shareWithin(angle: number, freedom: number): number {
  const cosine = Math.cos(angle);
  const isOdd = freedom % 2 === 1;
  let sum = 0;
  for (let power = isOdd ? 1 : 0, term = isOdd ? cosine : 1; power <= freedom - 2; power += 2) {
    sum += term;
    term *= (cosine * cosine * (power + 1)) / (power + 2);
  }
  return isOdd ? (2 / Math.PI) * (angle + Math.sin(angle) * sum) : Math.sin(angle) * sum;
}

/** As `12.3 ± 0.4`, with as many decimals as the interval bears out. */
export function showEstimate(value: Estimate | undefined): string {
  if (!value) return "–";
  const { mean, margin } = value;
  if (!margin || margin < 1e-9 * Math.abs(mean)) return String(Number(mean.toPrecision(Math.abs(mean) < 1e4 ? 4 : 12)));
  const decimals = Math.min(8, Math.max(0, 1 - Math.floor(Math.log10(margin))));
  return `${mean.toFixed(decimals)} ± ${margin.toFixed(decimals)}`;
}

/** `mantissa * STEP ** scale`: the precision of a double, with a range that no diagram exhausts. */
export interface Wide {
  readonly mantissa: number;
  readonly scale: number;
}

// Mantissas stay between these bounds, so that their products and quotients are ordinary doubles.
const LARGEST = 2 ** 250;
const SMALLEST = 2 ** -250;
const STEP_BITS = 500;
const STEP = 2 ** STEP_BITS;

/** The wide form of a finite `value * STEP ** steps`. */
export function wide(value: number, steps = 0): Wide {
  // Negative zero becomes the plain one.
  let mantissa = value + 0;
  let scale = value === 0 ? 0 : steps;
  for (; Math.abs(mantissa) >= LARGEST; scale++) mantissa /= STEP;
  for (; mantissa !== 0 && Math.abs(mantissa) < SMALLEST; scale--) mantissa *= STEP;
  return { mantissa, scale };
}

/** Two to a whole power that is not negative. */
export function powerOfTwo(exponent: number): Wide {
  return wide(2 ** (exponent % STEP_BITS), Math.floor(exponent / STEP_BITS));
}

/** The product. */
export function times(a: Wide, b: Wide): Wide {
  return wide(a.mantissa * b.mantissa, a.scale + b.scale);
}

/** The quotient; `b` is not zero. */
export function over(a: Wide, b: Wide): Wide {
  return wide(a.mantissa / b.mantissa, a.scale - b.scale);
}

/** The sum. */
export function plus(a: Wide, b: Wide): Wide {
  const scale = a.mantissa === 0 ? b.scale : b.mantissa === 0 ? a.scale : Math.max(a.scale, b.scale);
  return wide(rescaled(a.mantissa, a.scale - scale) + rescaled(b.mantissa, b.scale - scale), scale);
}

/** The nearest double, which may be zero or infinite. */
export function toNumber({ mantissa, scale }: Wide): number {
  return rescaled(mantissa, scale);
}

/** The natural logarithm. */
export function logarithm({ mantissa, scale }: Wide): number {
  return Math.log(mantissa) + scale * Math.log(STEP);
}

function rescaled(mantissa: number, steps: number): number {
  let result = mantissa;
  // Three steps take any mantissa out of the range of doubles.
  for (let left = Math.min(Math.abs(steps), 3); left > 0; left--) result = steps > 0 ? result * STEP : result / STEP;
  return result;
}

/** Wide numbers in typed arrays, all zero at first. */
export class WideArray {
  private readonly mantissas: Float64Array;
  private readonly scales: Int32Array;

  constructor(length: number) {
    this.mantissas = new Float64Array(length);
    this.scales = new Int32Array(length);
  }

  get(index: number): Wide {
    return { mantissa: this.mantissas[index], scale: this.scales[index] };
  }

  set(index: number, value: Wide): void {
    this.mantissas[index] = value.mantissa;
    this.scales[index] = value.scale;
  }
}

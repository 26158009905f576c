/** Just the arithmetic that the anomalous dimensions need, with no parsing in the constructor to slow it. */
export class Complex {
  constructor(
    readonly re: number,
    readonly im: number = 0,
  ) {}

  add(other: Complex): Complex {
    return new Complex(this.re + other.re, this.im + other.im);
  }

  sub(other: Complex): Complex {
    return new Complex(this.re - other.re, this.im - other.im);
  }

  mul(other: Complex): Complex {
    return new Complex(this.re * other.re - this.im * other.im, this.re * other.im + this.im * other.re);
  }

  shift(real: number): Complex {
    return new Complex(this.re + real, this.im);
  }

  scale(real: number): Complex {
    return new Complex(this.re * real, this.im * real);
  }

  inverse(): Complex {
    const norm = this.re * this.re + this.im * this.im;
    return new Complex(this.re / norm, -this.im / norm);
  }
}

/** constant + Σ coefficient × value. */
export function linear(constant: number, ...terms: (readonly [number, Complex])[]): Complex {
  let re = constant;
  let im = 0;
  for (let i = 0; i < terms.length; i++) {
    re += terms[i][0] * terms[i][1].re;
    im += terms[i][0] * terms[i][1].im;
  }
  return new Complex(re, im);
}

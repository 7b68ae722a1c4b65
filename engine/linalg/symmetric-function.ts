const MOST_SWEEPS = 30;

/**
 * f(A) of a small symmetric matrix, by rows: f is applied to each eigenvalue. They are found by cyclic
 * Jacobi rotations (Golub and Van Loan, Matrix Computations, section 8.5). ml-matrix would have to be
 * awaited, and its callers cannot wait.
 */
export function symmetricFunction(
  matrix: Float64Array,
  f: (value: number) => number,
): Float64Array {
  const n = Math.round(Math.sqrt(matrix.length)), a = matrix.slice();
  const vectors = a.map((_, at) => Number(at % (n + 1) === 0));
  const negligible = 1e-13 * Math.hypot(...Array.from({ length: n }, (_, i) => a[i * (n + 1)]));
  const turn = (m: Float64Array, p: number, q: number, stride: number, c: number, s: number) => {
    for (let k = 0; k < n; k++, p += stride, q += stride) {
      const x = m[p], y = m[q];
      m[p] = c * x - s * y, m[q] = s * x + c * y;
    }
  };
  for (let sweep = 0, hasTurned = true; hasTurned && sweep < MOST_SWEEPS; sweep++) {
    hasTurned = false;
    for (let p = 0; p < n; p++) {
      for (let q = p + 1; q < n; q++) {
        if (Math.abs(a[p * n + q]) <= negligible) continue;
        const angle = Math.atan(2 * a[p * n + q] / (a[q * (n + 1)] - a[p * (n + 1)])) / 2;
        const c = Math.cos(angle), s = Math.sin(angle);
        turn(a, p * n, q * n, 1, c, s),
          turn(a, p, q, n, c, s),
          turn(vectors, p * n, q * n, 1, c, s);
        hasTurned = true;
      }
    }
  }
  const values = Array.from({ length: n }, (_, k) => f(a[k * (n + 1)]));
  return a.map((_, at) => {
    const i = Math.floor(at / n), j = at % n;
    return values.reduce(
      (sum, value, k) => sum + value * vectors[k * n + i] * vectors[k * n + j],
      0,
    );
  });
}

/** S A S, for small symmetric matrices. */
export function between(s: Float64Array, a: Float64Array): Float64Array {
  const n = Math.round(Math.sqrt(a.length));
  const product = (left: Float64Array, right: Float64Array) => {
    const out = new Float64Array(n * n);
    for (let i = 0; i < n; i++) {
      for (let k = 0; k < n; k++) {
        const factor = left[i * n + k];
        for (let j = 0; factor !== 0 && j < n; j++) out[i * n + j] += factor * right[k * n + j];
      }
    }
    return out;
  };
  return product(product(s, a), s);
}

/** The inverse of a small symmetric matrix, by Gauss and Jordan; undefined unless it is positive definite. */
export function inverseIfDefinite(matrix: Float64Array): Float64Array | undefined {
  const n = Math.round(Math.sqrt(matrix.length)), a = matrix.slice();
  for (let k = 0, own = 0; k < n; k++, own += n) {
    const pivot = a[own + k];
    if (!(pivot > 0)) return undefined;
    a[own + k] = 1;
    for (let j = 0; j < n; j++) a[own + j] /= pivot;
    for (let row = 0; row < a.length; row += n) {
      const factor = a[row + k];
      if (row === own || factor === 0) continue;
      a[row + k] = 0;
      for (let j = 0; j < n; j++) a[row + j] -= factor * a[own + j];
    }
  }
  return a;
}

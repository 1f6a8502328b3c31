package dev.spiketwin.learn;

/**
 * Symmetric matrices kept as lower triangles, one array a row. Every inner loop adds scaled rows to a row at equal
 * indices, the only shape that the JIT vectorises without changing the order of additions.
 */
final class Triangles {
    private Triangles() {}

    static double[][] zero(int size) {
        double[][] triangle = new double[size][];
        for (int i = 0; i < size; i++) {
            triangle[i] = new double[i + 1];
        }
        return triangle;
    }

    /** Adds {@code sign * v v'} to row {@code i} of a triangle, for each vector v from one index up to another. */
    static void addOuterProducts(double[] row, int i, double sign, double[][] vectors, int from, int to) {
        int k = from;
        for (; k + 4 <= to; k += 4) {
            addFour(row, i, sign, vectors[k], vectors[k + 1], vectors[k + 2], vectors[k + 3]);
        }
        for (; k < to; k++) {
            addScaled(row, sign * vectors[k][i], vectors[k], i + 1);
        }
    }

    private static void addFour(double[] row, int i, double sign, double[] a, double[] b, double[] c, double[] d) {
        double wa = sign * a[i];
        double wb = sign * b[i];
        double wc = sign * c[i];
        double wd = sign * d[i];
        int length = i + 1;
        for (int j = 0; j < length; j++) {
            row[j] += wa * a[j] + wb * b[j] + wc * c[j] + wd * d[j];
        }
    }

    static void addScaled(double[] sum, double factor, double[] values, int length) {
        for (int j = 0; j < length; j++) {
            sum[j] += factor * values[j];
        }
    }

    /**
     * Replaces A by its Cholesky factor R, with A = R'R and R lower triangular.
     *
     * @return false if A is not positive definite to working precision
     */
    static boolean factor(double[][] a) {
        for (int i = a.length - 1; i >= 0; i--) {
            double[] row = a[i];
            double diagonal = row[i];
            addOuterProducts(row, i, -1, a, i + 1, a.length);
            if (!(row[i] > 1e-13 * diagonal)) {
                return false;
            }
            double scale = 1 / Math.sqrt(row[i]);
            for (int j = 0; j <= i; j++) {
                row[j] *= scale;
            }
        }
        return true;
    }

    /** Solves R'R x = b. */
    static double[] solve(double[][] factor, double[] b) {
        double[] x = b.clone();
        for (int i = x.length - 1; i >= 0; i--) {
            x[i] /= factor[i][i];
            addScaled(x, -x[i], factor[i], i);
        }
        for (int i = 0; i < x.length; i++) {
            x[i] = (x[i] - dot(factor[i], x, i)) / factor[i][i];
        }
        return x;
    }

    /** v'Av, over as many leading rows of A as v has entries. */
    static double quadraticForm(double[][] a, double[] v) {
        double sum = 0;
        for (int i = 0; i < v.length; i++) {
            sum += v[i] * (2 * dot(a[i], v, i) + a[i][i] * v[i]);
        }
        return sum;
    }

    /** Four running sums hide the latency of addition. */
    static double dot(double[] a, double[] b, int length) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        int j = 0;
        for (; j + 4 <= length; j += 4) {
            s0 += a[j] * b[j];
            s1 += a[j + 1] * b[j + 1];
            s2 += a[j + 2] * b[j + 2];
            s3 += a[j + 3] * b[j + 3];
        }
        for (; j < length; j++) {
            s0 += a[j] * b[j];
        }
        return s0 + s1 + s2 + s3;
    }
}

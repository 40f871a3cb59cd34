namespace NumLinAlg;

/// <summary>The coefficients of det(tI − A) for an integer matrix, constant term first.</summary>
internal static class ExactCharacteristicPolynomial
{
    public static BigInteger[] Of(Matrix<BigInteger> a) => ModularElimination.Pays(a) ? Modular(a) : DivisionFree(a);

    /// <summary>
    /// Berkowitz's method (1984): borders the matrix one row and column at a time, in O(n⁴) products.
    /// </summary>
    public static BigInteger[] DivisionFree(Matrix<BigInteger> a)
    {
        BigInteger[] descending = [1];
        for (int k = 0; k < a.Rows; k++)
        {
            // With the new row r and column c, the polynomial is multiplied by t − a_kk − Σ r·Aⁱ·c/tⁱ⁺¹.
            List<BigInteger> series = [1, -a[k, k]];
            for (var power = a.Column(k)[..k]; series.Count < k + 2;)
            {
                series.Add(-RowTimes(k, power));
                power = [.. Enumerable.Range(0, k).Select(i => RowTimes(i, power))];
            }

            var next = new BigInteger[k + 2];
            for (int i = 0; i <= k; i++)
            {
                for (int j = i; j < next.Length; j++) next[j] += descending[i] * series[j - i];
            }

            descending = next;
        }

        Array.Reverse(descending);
        return descending;

        BigInteger RowTimes(int row, BigInteger[] x)
        {
            Cancellation.ThrowIfRequested();
            var sum = BigInteger.Zero;
            for (int j = 0; j < x.Length; j++) sum += a[row, j] * x[j];
            return sum;
        }
    }

    private static BigInteger[] Modular(Matrix<BigInteger> a)
    {
        // A coefficient is a sum of fewer than 2ⁿ minors.
        int n = a.Rows;
        var digits = new DigitMatrix(a);
        var primes = ChineseRemainder.Enough(Primes.For(n), IntegerMatrix.HadamardBits(a) + n);
        return ChineseRemainder.Recover(primes, n * (n / 20.0), () =>
        {
            var h = Matrix.Uninitialized<double>(n, n);
            var polynomials = Matrix.Uninitialized<double>(n + 1, n + 1);
            return modulus =>
            {
                digits.Reduce(modulus, h);
                ReduceToHessenberg(h, modulus);
                return ExpandHessenberg(h, modulus, polynomials);
            };
        });
    }

    /// <summary>
    /// Similarities by elementary matrices. What lies below the subdiagonal afterwards stands for zeros.
    /// </summary>
    private static void ReduceToHessenberg(MatrixSpan<double> h, Modulus modulus)
    {
        for (int k = 1; k < h.Rows; k++)
        {
            Cancellation.ThrowIfRequested();
            int offset = h.Column(k - 1)[k..].IndexOfAnyExcept(0.0);
            if (offset < 0) continue;
            if (offset > 0)
            {
                Blocks.SwapRows(h, k, k + offset);
                Vectors.Swap(h.Column(k), h.Column(k + offset));
            }

            var multipliers = h.Column(k - 1)[(k + 1)..];
            modulus.Scale(modulus.Invert(h[k, k - 1]), multipliers);
            for (int j = k; j < h.Columns; j++)
            {
                var below = h.Column(j)[(k + 1)..];
                Vectors.AddScaled(-h[k, j], multipliers, below);
                modulus.Reduce(below);
            }

            Kernels.Multiply<double>(1, h[.., (k + 1)..], Transposition.None, multipliers, 1, h.Column(k));
            modulus.Reduce(h.Column(k));
        }
    }

    /// <summary>Column k of <paramref name="p"/> becomes the polynomial of the leading block of order k.</summary>
    private static double[] ExpandHessenberg(MatrixSpan<double> h, Modulus modulus, MatrixSpan<double> p)
    {
        p.Fill(0);
        p[0, 0] = 1;
        for (int k = 0; k < h.Rows; k++)
        {
            var next = p.Column(k + 1);
            p.Column(k)[..(k + 1)].CopyTo(next[1..]);
            double subdiagonals = 1;
            for (int i = k; i >= 0; i--)
            {
                Vectors.AddScaled(-modulus.Reduce(subdiagonals * h[i, k]), p.Column(i)[..(i + 1)], next[..(i + 1)]);
                if (i > 0) subdiagonals = modulus.Reduce(subdiagonals * h[i, i - 1]);
            }

            modulus.Reduce(next);
        }

        return p.Column(h.Rows).ToArray();
    }
}

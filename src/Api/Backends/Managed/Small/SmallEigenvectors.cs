namespace NumLinAlg;

/// <summary>
/// Eigenvectors from a small real Schur form A = Z·T·Zᵀ whose eigenvalues are well apart, so that back substitution
/// needs no guard against overflow.
/// </summary>
[SkipLocalsInit]
internal static class SmallEigenvectors
{
    // An eigenvector of T is of size 1 in its own block. Much larger entries above mean an ill-conditioned eigenvalue.
    private const double LargestEntry = 300;

    /// <summary>
    /// Writes the vector for <c>values[k]</c> to column <c>places[k]</c>, with 2-norm 1 and its largest entry real and
    /// positive. Fails if an eigenvalue is ill-conditioned, even if <paramref name="vectors"/> is empty.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    public static bool TryFind(
        ReadOnlyMatrixSpan<double> t, ReadOnlyMatrixSpan<double> z, ReadOnlySpan<Complex> values,
        ReadOnlySpan<int> places, MatrixSpan<Complex> vectors)
    {
        Span<Complex> storage = stackalloc Complex[t.Rows];
        for (int k = 0, width; k < t.Rows; k += width)
        {
            width = SchurBlock.OrderFrom(t, k);
            var x = storage[..(k + width)];
            if (!TrySubstitute(t, k, values[k], x)) return false;
            if (vectors.IsEmpty) continue;

            var vector = vectors.Column(places[k]);
            Transform(z, x, vector);
            Normalize(vector);
            if (width == 1) continue;

            var partner = vectors.Column(places[k + 1]);
            for (int i = 0; i < partner.Length; i++) partner[i] = Complex.Conjugate(vector[i]);
        }

        return true;
    }

    /// <summary>Solves (T − λ·I)·x = 0 for the eigenvalue of the block that starts at k, where x ends.</summary>
    [MethodImpl(Jit.Optimize)]
    private static bool TrySubstitute(ReadOnlyMatrixSpan<double> t, int k, Complex value, Span<Complex> x)
    {
        x[k] = 1;
        if (x.Length > k + 1)
        {
            // The second row of the block; its entry below the diagonal is not zero.
            Complex upper = value - t.At(k + 1, k + 1), lower = t.At(k + 1, k);
            double scale = 1 / Math.Max(Scalar.Abs1(upper), Scalar.Abs1(lower));
            (x[k], x[k + 1]) = (upper * scale, lower * scale);
        }

        for (int end = k, row; end > 0; end = row)
        {
            row = end - SchurBlock.OrderUpTo(t, end - 1);
            for (int i = row; i < end; i++)
            {
                Complex sum = 0;
                for (int j = end; j < x.Length; j++) sum -= Scalar.Multiply(x[j], t.At(i, j));
                x[i] = sum;
            }

            if (end - row == 1) x[row] *= Reciprocal(t.At(row, row) - value);
            else SolvePair(t, row, value, ref x[row], ref x[row + 1]);
            if (!(Scalar.Abs1(x[row]) <= LargestEntry && Scalar.Abs1(x[end - 1]) <= LargestEntry)) return false;
        }

        return true;
    }

    /// <summary>Overwrites (x, y) with the solution for the 2×2 block of T − λ·I at k, by partial pivoting.</summary>
    [MethodImpl(Jit.Optimize)]
    private static void SolvePair(ReadOnlyMatrixSpan<double> t, int k, Complex value, ref Complex x, ref Complex y)
    {
        Complex a = t.At(k, k) - value, b = t.At(k, k + 1), c = t.At(k + 1, k), d = t.At(k + 1, k + 1) - value;
        if (Scalar.Abs1(c) > Scalar.Abs1(a)) (a, b, x, c, d, y) = (c, d, y, a, b, x);
        Complex reciprocal = Reciprocal(a), multiplier = c * reciprocal;
        y = (y - multiplier * x) * Reciprocal(d - multiplier * b);
        x = (x - b * y) * reciprocal;
    }

    /// <summary>vector ← Z·x.</summary>
    [MethodImpl(Jit.Inline)]
    private static void Transform(ReadOnlyMatrixSpan<double> z, ReadOnlySpan<Complex> x, Span<Complex> vector)
    {
        for (int i = 0; i < vector.Length; i++)
        {
            Complex sum = 0;
            for (int j = 0; j < x.Length; j++) sum += Scalar.Multiply(x[j], z.At(i, j));
            vector[i] = sum;
        }
    }

    [MethodImpl(Jit.Optimize)]
    private static void Normalize(Span<Complex> vector)
    {
        int top = 0;
        double total = 0, largest = 0;
        for (int i = 0; i < vector.Length; i++)
        {
            double square = Scalar.AbsSquared(vector[i]);
            total += square;
            if (square > largest) (largest, top) = (square, i);
        }

        var factor = Scalar.Divide(Complex.Conjugate(vector[top]), Math.Sqrt(largest * total));
        foreach (ref Complex entry in vector) entry *= factor;
        vector[top] = vector[top].Real;
    }

    [MethodImpl(Jit.Inline)]
    private static Complex Reciprocal(Complex x) => Scalar.Multiply(Complex.Conjugate(x), 1 / Scalar.AbsSquared(x));
}

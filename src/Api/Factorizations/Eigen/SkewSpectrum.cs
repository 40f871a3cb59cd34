namespace NumLinAlg;

/// <summary>The eigenproblem of a skew-Hermitian matrix, solved so that its structure is kept exactly.</summary>
internal static class SkewSpectrum
{
    /// <summary>
    /// An exactly skew-Hermitian copy: of the half that is named, or of a matrix that is so to rounding.
    /// </summary>
    public static Matrix<T> CheckedCopy<T>(Matrix<T> a, Triangle? triangle) where T : INumberBase<T>
    {
        Require.Floating(a);
        Require.Square(a);
        if (triangle is { } named) Require.Defined(named, nameof(triangle));
        var copy = triangle is { } half ? Blocks.Triangular<T>(a, half) : a.Clone();
        Scaling.RequireFinite<T>(copy, nameof(a));
        if (triangle is { } given) Mirror<T>(copy, given);
        if (Symmetry.FindAsymmetry<T>(copy, skew: true, Symmetry.DefaultTolerance<T>(a.Rows)) is var (i, j))
        {
            string cause = i == j
                ? FormattableString.Invariant($"diagonal entry [{i}, {i}] = {a[i, i]} has a real part.")
                : FormattableString.Invariant($"entry [{i}, {j}] is {a[i, j]} but [{j}, {i}] is {a[j, i]}.")
                    + " Pass a Triangle to read just one half.";
            throw new ArgumentException($"The matrix is not skew-Hermitian (skew-symmetric): {cause}", nameof(a));
        }

        Mirror<T>(copy, Triangle.Lower);
        for (int k = 0; k < a.Rows; k++) copy[k, k] = Scalar.FromParts<T>(0, Scalar.Imaginary(copy[k, k]));
        return copy;
    }

    /// <summary>The spectrum of an exactly skew-Hermitian matrix, which is destroyed.</summary>
    public static EigenFactorization Of<T>(Matrix<T> a, bool wantVectors) where T : INumberBase<T>
    {
        if (a.IsEmpty) return new([], Matrix.Zeros<Complex>(0, 0));
        if (a is not Matrix<Complex> complex) return OfReal(a, wantVectors);

        // −i·A is Hermitian, with the same eigenvectors.
        foreach (ref var entry in complex.Memory.Span) entry = new(entry.Imaginary, -entry.Real);
        double[] values = HermitianSpectrum.Of<Complex>(complex, wantVectors);
        return new([.. values.Select(static x => new Complex(0, x))], complex);
    }

    // The Hessenberg form is tridiagonal. With its even indices first it is [0 B; −Bᵀ 0], and each singular triple of B
    // gives the eigenvalues ±iσ with the vectors (u, ±i·v)/√2.
    private static EigenFactorization OfReal<T>(Matrix<T> a, bool wantVectors) where T : INumberBase<T>
    {
        int n = a.Rows, pairs = n / 2, exponent = Scaling.IntoRange<T>(a, SafeRange.Spectral<T>());
        var tau = new T[n - 1];
        Kernels.HessenbergManaged<T>(a, tau);
        var b = Matrix.Zeros<T>(n - pairs, pairs);
        for (int k = 0; k < n - 1; k++) b[(k + 1) / 2, k / 2] = k % 2 == 0 ? -a[k + 1, k] : a[k + 1, k];
        var svd = ScaledSvd<T>.Of(b, wantVectors, full: true, SvdDriver.DivideAndConquer);
        var values = new Complex[n];
        for (int j = 0; j < pairs; j++)
        {
            double modulus = Math.ScaleB(svd.Values[j], svd.Exponent + exponent);
            (values[j], values[n - 1 - j]) = (new(0, 0 - modulus), new(0, modulus));
        }

        if (!wantVectors) return new(values, Matrix.Zeros<Complex>(0, 0));
        var parts = Matrix.Zeros<T>(n, n).AsSpan();
        Interleave<T>(svd.U, parts);
        Interleave<T>(svd.V, parts[1.., 1..]);
        Kernels.ApplyQ<T>(a[1.., ..^1], tau, adjoint: false, parts[1.., ..]);
        return new(values, ConjugatePairs<T>(parts));
    }

    private static void Interleave<T>(ReadOnlyMatrixSpan<T> source, MatrixSpan<T> destination)
    {
        for (int j = 0; j < source.Columns; j++)
        {
            Cancellation.Poll(j);
            for (int i = 0; i < source.Rows; i++) destination[2 * i, 2 * j] = source[i, j];
        }
    }

    /// <summary>
    /// Columns 2j and 2j + 1 are the real and imaginary parts for +iσⱼ; an odd one left over is real.
    /// </summary>
    private static Matrix<Complex> ConjugatePairs<T>(ReadOnlyMatrixSpan<T> parts) where T : INumberBase<T>
    {
        int n = parts.Rows;
        var result = Matrix.Uninitialized<Complex>(n, n);
        var vectors = result.AsSpan();
        for (int j = 0; j < n / 2; j++)
        {
            Cancellation.Poll(j);
            for (int i = 0; i < n; i++)
            {
                var entry = new Complex(Scalar.Real(parts[i, 2 * j]), Scalar.Real(parts[i, 2 * j + 1]));
                entry *= Math.Sqrt(0.5);
                (vectors[i, j], vectors[i, n - 1 - j]) = (Complex.Conjugate(entry), entry);
            }
        }

        for (int i = 0; i < n && n % 2 == 1; i++) vectors[i, n / 2] = Scalar.Real(parts[i, n - 1]);
        return result;
    }

    private static void Mirror<T>(MatrixSpan<T> a, Triangle given) where T : INumberBase<T>
    {
        Blocks.MirrorTriangle(a, given);
        for (int j = 0; j < a.Columns; j++)
        {
            foreach (ref T entry in given == Triangle.Lower ? a.Column(j)[..j] : a.Column(j)[(j + 1)..]) entry = -entry;
        }
    }
}

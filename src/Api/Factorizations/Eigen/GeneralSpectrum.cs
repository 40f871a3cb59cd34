namespace NumLinAlg;

/// <summary>The eigenproblem of any square matrix, with results in the same order and scale on every backend.</summary>
internal static class GeneralSpectrum
{
    /// <summary>The vectors of the result are meaningful only if they are wanted.</summary>
    public static EigenFactorization Of<T>(Matrix<T> a, bool balance, bool wantVectors) where T : INumberBase<T>
    {
        Require.Floating(a);
        Require.Square(a);
        if (FastEigen.General(a, wantVectors) is { } small) return small;
        using var admission = Kernels.Admit(a);
        Scaling.RequireFinite<T>(a, nameof(a));
        if (Symmetry.FindAsymmetry<T>(a, skew: false, tolerance: 0) is null) return OfHermitian(a.Clone(), wantVectors);
        if (Symmetry.FindAsymmetry<T>(a, skew: true, tolerance: 0) is null)
            return SkewSpectrum.Of(a.Clone(), wantVectors);

        return OfUnstructured(a, balance, wantVectors);
    }

    private static EigenFactorization OfUnstructured<T>(Matrix<T> a, bool balance, bool wantVectors)
        where T : INumberBase<T>
    {
        int n = a.Rows;
        using var balanced = new Scratch<T>(n, n);
        var balancing = Balancing.Of<T>(a, balance, balanced.Matrix);
        int exponent = balancing.Exponent + Scaling.IntoRange(balanced.Matrix, SafeRange.Spectral<T>());
        var kept = wantVectors ? Matrix.From<T>(balanced.Matrix) : null;
        bool transposed = balance && Grading.PrefersTranspose<T>(balanced.Matrix);
        var (values, vectors) = transposed
            ? Iterate<T>(Matrix.From<T>(balanced.Matrix).Transpose(), balance, wantVectors: false)
            : Iterate(balanced.Matrix, balance, wantVectors);
        if (kept is not null)
        {
            if (transposed) vectors = Matrix.Uninitialized<Complex>(n, n);
            var repair = new EigenvectorRepair<T>(kept, values, vectors);
            if (transposed) repair.FindThroughTranspose();
            repair.SeparateRepeated();
            for (int j = 0; j < n; j++) balancing.Undo(vectors.AsSpan().Column(j));
            Normalize(vectors);

            // Scaling is stable for the balanced matrix, but undoing it can magnify errors (Watkins 2006).
            if ((balancing.IsScaled || transposed) && !TryLowerResiduals(a, values, exponent, vectors))
                return OfUnstructured(a, balance: false, wantVectors);
        }

        return Sorted(Array.ConvertAll(values, value => Scalar.ScaleB(value, exponent)), vectors);
    }

    /// <summary>The QR algorithm on a matrix that it destroys. Vectors that are not wanted are empty.</summary>
    private static (Complex[] Values, Matrix<Complex> Vectors) Iterate<T>(
        MatrixSpan<T> a, bool mayBalance, bool wantVectors) where T : INumberBase<T>
    {
        int columns = wantVectors ? a.Rows : 0;
        using var packed = new Scratch<T>(columns, columns);
        var values = new Complex[a.Rows];
        return Kernels.Eigen(a, values, packed.Matrix, mayBalance)
            ? (values, Unpack<T>(packed.Matrix, values))
            : throw new ConvergenceException($"The eigenvalues of a matrix of order {a.Rows} did not converge.");
    }

    /// <summary>Repairs the vectors of A, whose eigenvalues are the values times 2^exponent.</summary>
    private static bool TryLowerResiduals<T>(Matrix<T> a, Complex[] values, int exponent, Matrix<Complex> vectors)
        where T : INumberBase<T>
    {
        var moderate = a.Clone();
        int shift = exponent - Scaling.IntoRange<T>(moderate, SafeRange.Spectral<T>());
        Complex[] shifted = Array.ConvertAll(values, value => Scalar.ScaleB(value, shift));
        if (!new EigenvectorRepair<T>(moderate, shifted, vectors).TryLowerResiduals()) return false;
        Normalize(vectors);
        return true;
    }

    private static EigenFactorization Sorted(Complex[] values, Matrix<Complex> vectors)
    {
        int[] order = [.. Enumerable.Range(0, values.Length).OrderBy(k => (values[k].Real, values[k].Imaginary))];
        var permutation = new Permutation(order);
        return new(permutation.Apply<Complex>(values), vectors.IsEmpty ? vectors : permutation.ApplyToColumns(vectors));
    }

    private static EigenFactorization OfHermitian<T>(Matrix<T> a, bool wantVectors) where T : INumberBase<T>
    {
        Complex[] values = [.. HermitianSpectrum.Of<T>(a, wantVectors).Select(static x => new Complex(x, 0))];
        return new(values, wantVectors ? a as Matrix<Complex> ?? a.Convert<Complex>() : Matrix.Zeros<Complex>(0, 0));
    }

    /// <summary>
    /// The vectors as complex columns. For a real type, a conjugate pair shares two columns of parts.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    private static Matrix<Complex> Unpack<T>(ReadOnlyMatrixSpan<T> packed, Complex[] values) where T : INumberBase<T>
    {
        var vectors = Matrix.Uninitialized<Complex>(packed.Rows, packed.Columns);
        for (int j = 0; j < packed.Columns; j++)
        {
            Cancellation.Poll(j);
            var vector = vectors.AsSpan().Column(j);
            int side = Scalar.IsComplex<T>() ? 0 : Math.Sign(values[j].Imaginary), first = side < 0 ? j - 1 : j;
            for (int i = 0; i < vector.Length; i++)
            {
                vector[i] = side == 0
                    ? Scalar.ToComplex(packed[i, j])
                    : new(Scalar.Real(packed[i, first]), side * Scalar.Real(packed[i, first + 1]));
            }
        }

        return vectors;
    }

    /// <summary>Scales each column to 2-norm 1, with its largest entry real and positive.</summary>
    private static void Normalize(MatrixSpan<Complex> vectors)
    {
        for (int j = 0; j < vectors.Columns; j++)
        {
            Cancellation.Poll(j);
            var vector = vectors.Column(j);
            int largest = Vectors.IndexOfMaxAbs<Complex>(vector);
            Vectors.Scale(Complex.Conjugate(Scalar.Sign(vector[largest])), vector);
            vector[largest] = vector[largest].Real;
            Vectors.Divide(vector, Vectors.Norm2<Complex>(vector));
        }
    }
}

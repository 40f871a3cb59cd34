namespace NumLinAlg;

/// <summary>The eigenproblem of any square matrix, with results in the same order and scale on every backend.</summary>
internal static class GeneralSpectrum
{
    /// <summary>The vectors of the result are meaningful only if they are wanted.</summary>
    public static EigenFactorization Of<T>(Matrix<T> a, bool balance, bool wantVectors) where T : INumberBase<T>
    {
        Require.Floating(a);
        Require.Square(a);
        using var admission = Kernels.Admit(a);
        Scaling.RequireFinite<T>(a, nameof(a));
        if (Symmetry.FindAsymmetry<T>(a, skew: false, tolerance: 0) is null) return OfHermitian(a.Clone(), wantVectors);
        if (Symmetry.FindAsymmetry<T>(a, skew: true, tolerance: 0) is null)
            return SkewSpectrum.Of(a.Clone(), wantVectors);

        // Scaling is stable for the balanced matrix, but undoing it can magnify the error in a vector (Watkins 2006).
        var result = OfUnstructured(a, balance, wantVectors, out bool scaled);
        return scaled && wantVectors && !HasSmallResiduals(a, result)
            ? OfUnstructured(a, balance: false, wantVectors, out _)
            : result;
    }

    private static EigenFactorization OfUnstructured<T>(Matrix<T> a, bool balance, bool wantVectors, out bool scaled)
        where T : INumberBase<T>
    {
        int n = a.Rows, columns = wantVectors ? n : 0;
        using Scratch<T> balanced = new(n, n), packed = new(columns, columns);
        var balancing = Balancing.Of<T>(a, balance, balanced.Matrix);
        int exponent = balancing.Exponent + Scaling.IntoRange(balanced.Matrix, SafeRange.Spectral<T>());
        scaled = balancing.IsScaled;
        var values = new Complex[n];
        if (!Kernels.Eigen(balanced.Matrix, values, packed.Matrix, balance))
            throw new ConvergenceException($"The eigenvalues of a matrix of order {n} did not converge.");

        Complex[] restored = Array.ConvertAll(values, value => Scalar.ScaleB(value, exponent));
        int[] order = [.. Enumerable.Range(0, n).OrderBy(k => (restored[k].Real, restored[k].Imaginary))];
        var vectors = Matrix.Uninitialized<Complex>(columns, columns);
        for (int j = 0; j < columns; j++)
        {
            Cancellation.Poll(j);
            var vector = vectors.AsSpan().Column(j);
            int k = order[j], side = Scalar.IsComplex<T>() ? 0 : Math.Sign(values[k].Imaginary);
            Unpack<T>(packed.Matrix.Slice(0, side < 0 ? k - 1 : k, n, side == 0 ? 1 : 2), vector);
            balancing.Undo(vector);
            Normalize(vector);
            if (side < 0) Blocks.Conjugate(MatrixSpan<Complex>.OfColumn(vector));
        }

        return new([.. order.Select(k => restored[k])], vectors);
    }

    private static bool HasSmallResiduals<T>(Matrix<T> a, EigenFactorization eigen) where T : INumberBase<T>
    {
        var moderate = a.Convert<Complex>();
        int exponent = Scaling.IntoRange<Complex>(moderate, SafeRange.Spectral<Complex>());
        double bound = 4 * a.Rows * Scalar.Eps<T>() * Norms.Frobenius<Complex>(moderate);
        ReadOnlyMatrixSpan<Complex> vectors = eigen.Vectors;
        var residuals = (moderate * eigen.Vectors).AsSpan();
        var values = eigen.Values;
        for (int j = 0; j < values.Length; j++)
        {
            Vectors.AddScaled(-Scalar.ScaleB(values[j], -exponent), vectors.Column(j), residuals.Column(j));
            if (!(Vectors.Norm2<Complex>(residuals.Column(j)) <= bound)) return false;
        }

        return true;
    }

    private static EigenFactorization OfHermitian<T>(Matrix<T> a, bool wantVectors) where T : INumberBase<T>
    {
        Complex[] values = [.. HermitianSpectrum.Of<T>(a, wantVectors).Select(static x => new Complex(x, 0))];
        return new(values, wantVectors ? a as Matrix<Complex> ?? a.Convert<Complex>() : Matrix.Zeros<Complex>(0, 0));
    }

    [MethodImpl(Jit.Optimize)]
    private static void Unpack<T>(ReadOnlyMatrixSpan<T> parts, Span<Complex> vector) where T : INumberBase<T>
    {
        for (int i = 0; i < vector.Length; i++)
        {
            vector[i] = parts.Columns == 1
                ? Scalar.ToComplex(parts[i, 0])
                : new(Scalar.Real(parts[i, 0]), Scalar.Real(parts[i, 1]));
        }
    }

    /// <summary>Scales to 2-norm 1, with the largest entry real and positive.</summary>
    private static void Normalize(Span<Complex> vector)
    {
        int largest = Vectors.IndexOfMaxAbs<Complex>(vector);
        Vectors.Scale(Complex.Conjugate(Scalar.Sign(vector[largest])), vector);
        vector[largest] = vector[largest].Real;
        Vectors.Divide(vector, Vectors.Norm2<Complex>(vector));
    }
}

namespace NumLinAlg;

/// <summary>
/// Arithmetic on Schur forms and their functions, which all have the same diagonal blocks, skipping zeros.
/// </summary>
internal static class QuasiTriangular
{
    /// <summary>A·B, in about 2n³/3 operations.</summary>
    public static Matrix<T> Multiply<T>(Matrix<T> a, Matrix<T> b) where T : INumberBase<T>
    {
        var product = Matrix.Zeros<T>(a.Rows, a.Rows);
        foreach (var (columns, rows) in Panels(a.Rows))
        {
            Kernels.Multiply(
                T.One, a.AsReadOnlySpan()[rows, rows], Transposition.None, b.AsReadOnlySpan()[rows, columns],
                Transposition.None, T.Zero, product.AsSpan()[rows, columns]);
        }

        return product;
    }

    /// <summary>(I + weight·A)⁻¹·B, in about n³/3 operations.</summary>
    public static Matrix<T> SolveShifted<T>(double weight, Matrix<T> a, Matrix<T> b) where T : INumberBase<T>
    {
        Matrix<T> shifted = PlainMatrix<T>.Combine(1, [weight], new PlainMatrix<T>(a)).Value, x = b.Clone();
        for (int k = 0; k + 1 < a.Rows; k++)
        {
            if (T.IsZero(shifted[k + 1, k])) continue;
            var rotation = Givens<T>.Zeroing(shifted[k, k], shifted[k + 1, k], out _);
            SchurBlock.RotateRows(rotation, shifted.AsSpan()[k..(k + 2), k..]);
            SchurBlock.RotateRows(rotation, x.AsSpan()[k..(k + 2), k..]);
        }

        foreach (var (columns, rows) in Panels(a.Rows))
        {
            Kernels.SolveTriangular(
                Side.Left, Triangle.Upper, Transposition.None, unitDiagonal: false,
                shifted.AsReadOnlySpan()[rows, rows],
                x.AsSpan()[rows, columns]);
        }

        return x;
    }

    /// <summary>
    /// Writes the diagonal blocks of f(T), for a Schur form T; the result may be T itself. A real block B with
    /// eigenvalues θ ± i·μ has f(B) = Re f(λ)·I + Im f(λ)·(B − θ·I)/μ, for λ = θ + i·μ.
    /// </summary>
    public static void SetDiagonalBlocks<T>(
        ReadOnlyMatrixSpan<T> t, Func<Complex, Complex> function, MatrixSpan<T> result)
        where T : INumberBase<T>
    {
        for (int k = 0, order; k < t.Rows; k += order)
        {
            order = SchurBlock.OrderFrom(t, k);
            if (order == 1)
            {
                result[k, k] = SchurBlock.Narrow<T>(function(Scalar.ToComplex(t[k, k])));
                continue;
            }

            double above = Scalar.Real(t[k, k + 1]), below = Scalar.Real(t[k + 1, k]);
            double imaginary = SchurBlock.Eigenvalues(t, k).First.Imaginary;
            Complex value = function(new(Scalar.Real(t[k, k]), imaginary));
            result[k, k] = result[k + 1, k + 1] = Scalar.FromReal<T>(value.Real);
            result[k, k + 1] = Scalar.FromReal<T>(value.Imaginary * (above / imaginary));
            result[k + 1, k] = Scalar.FromReal<T>(value.Imaginary * (below / imaginary));
        }
    }

    /// <summary>Writes the entries of f(T) that lie between two 1×1 blocks, from f's divided difference.</summary>
    public static void SetSuperdiagonal<T>(
        ReadOnlyMatrixSpan<T> t, Func<Complex, Complex, Complex> dividedDifference, MatrixSpan<T> result)
        where T : INumberBase<T>
    {
        for (int k = 1; k < t.Rows; k++)
        {
            if (SchurBlock.OrderUpTo(t, k - 1) + SchurBlock.OrderUpTo(t, k) + SchurBlock.OrderFrom(t, k) > 3) continue;
            Complex slope = dividedDifference(Scalar.ToComplex(t[k - 1, k - 1]), Scalar.ToComplex(t[k, k]));
            if (Complex.IsFinite(slope)) result[k - 1, k] = SchurBlock.Narrow<T>(Scalar.ToComplex(t[k - 1, k]) * slope);
        }
    }

    /// <summary>Groups of columns, each with the rows in which it can be nonzero.</summary>
    private static IEnumerable<(Range Columns, Range Rows)> Panels(int n)
    {
        for (int start = 0; start < n; start += Tuning.TriangularPanel)
        {
            int end = Math.Min(start + Tuning.TriangularPanel, n);
            yield return (start..end, ..Math.Min(end + 1, n));
        }
    }
}

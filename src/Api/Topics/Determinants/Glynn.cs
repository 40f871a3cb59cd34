using System.Numerics.Tensors;

namespace NumLinAlg;

/// <summary>Glynn's formula: per A is the mean, over all signs δ with δ₀ = 1, of ∏ⱼ δⱼ · ∏ᵢ (A·δ)ᵢ.</summary>
internal static class Glynn
{
    public const int LargestOrder = 32;

    /// <summary>So many signs are run through in a table, which makes the inner loop a vector operation.</summary>
    private const int TabulatedSigns = 8;

    private const int BalancingSweeps = 100;

    /// <summary>
    /// The permanent in the arithmetic of the element type. Row sums are formed afresh, so none drifts.
    /// </summary>
    public static T Permanent<T>(Matrix<T> a, IProgress<double>? progress) where T : INumberBase<T>
    {
        int n = a.Rows, tabulated = Math.Clamp(n - 1, 0, TabulatedSigns), leading = n - tabulated;
        if (n == 0) return T.One;
        T[][] rows = [.. Enumerable.Range(0, n).Select(a.Row)];
        var table = Matrix.Create(1 << tabulated, n, (signs, i) => SignedSum<T>(rows[i].AsSpan(leading), signs));
        T[] parities = [.. Enumerable.Range(0, table.Rows).Select(Parity<T>)], terms = new T[table.Rows];

        T total = T.Zero, error = T.Zero;
        int count = 1 << (leading - 1), stride = Math.Max(count / 128, 1);
        for (int signs = 0; signs < count; signs++)
        {
            Cancellation.ThrowIfRequested();
            parities.CopyTo(terms, 0);
            for (int i = 0; i < n; i++)
            {
                T sum = SignedSum<T>(rows[i].AsSpan(0, leading), signs << 1);
                TensorPrimitives.AddMultiply(table.AsReadOnlySpan().Column(i), sum, terms, terms);
            }

            (total, T lost) = Doubled.ExactSum(total, Parity<T>(signs) * TensorPrimitives.Sum<T>(terms));
            error += lost;
            if ((signs + 1) % stride == 0) progress?.Report((signs + 1.0) / count);
        }

        return (total + error) / T.CreateChecked(1L << (n - 1));
    }

    /// <summary>
    /// The permanent of a floating-point matrix, in double precision. Scaling |A| close to doubly stochastic (Sinkhorn
    /// 1964) keeps every term in range, and no larger than it must be next to a sum that cancels. That iteration
    /// crawls on a graded matrix, so it starts from the scaling that makes the largest term 1.
    /// </summary>
    public static T ScaledPermanent<T, TWide>(Matrix<T> a, IProgress<double>? progress)
        where T : INumberBase<T>
        where TWide : INumberBase<TWide>
    {
        Scaling.RequireFinite<T>(a, nameof(a));
        if (MatchingScaling.Exponents(a, new int[a.Rows]) is not var (rowShifts, columnShifts)) return T.Zero;
        var balanced = a.Convert<TWide>();
        Scaling.Apply<TWide>(balanced, Scaling.Negated(rowShifts), Scaling.Negated(columnShifts));
        var moduli = Matrix.Create(a.Rows, a.Rows, (i, j) => Scalar.Abs(balanced[i, j]));
        double[] rows = [], columns = [.. Enumerable.Repeat(1.0, a.Rows)];
        for (int sweep = 0; sweep < BalancingSweeps; sweep++)
        {
            rows = moduli.Multiply(columns);
            TensorPrimitives.Reciprocal<double>(rows, rows);
            columns = moduli.Multiply(rows, Transposition.Transpose);
            TensorPrimitives.Reciprocal<double>(columns, columns);
        }

        int[] rowExponents = Array.ConvertAll(rows, Math.ILogB);
        int[] columnExponents = Array.ConvertAll(columns, Math.ILogB);
        Scaling.Apply<TWide>(balanced, rowExponents, columnExponents);
        int exponent = rowShifts.Sum() + columnShifts.Sum() - rowExponents.Sum() - columnExponents.Sum();
        var permanent = Scalar.ScaleB(Permanent(balanced, progress), exponent);
        return Scalar.FromParts<T>(Scalar.Real(permanent), Scalar.Imaginary(permanent));
    }

    /// <summary>The sum of the entries, negating those whose bit is set.</summary>
    private static T SignedSum<T>(ReadOnlySpan<T> entries, int signs) where T : INumberBase<T>
    {
        T sum = T.Zero;
        for (int j = 0; j < entries.Length; j++) sum = (signs >> j & 1) == 0 ? sum + entries[j] : sum - entries[j];
        return sum;
    }

    private static T Parity<T>(int signs) where T : INumberBase<T> => int.PopCount(signs) % 2 == 0 ? T.One : -T.One;
}

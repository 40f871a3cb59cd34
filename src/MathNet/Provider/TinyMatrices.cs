namespace NumLinAlg;

/// <summary>
/// The textbook loops (Golub and Van Loan 2013, chapters 3 and 4) for real matrices so small that checking them for the
/// kernels would cost more than the work. They need no checks, since they round exactly as Math.NET does and so meet a
/// zero pivot or NaN with the same result. Each matrix is contiguous and column-major, with n rows.
/// </summary>
internal static class TinyMatrices
{
    /// <summary>The largest order at which the kernels and their checks are not yet clearly faster.</summary>
    public const int LargestOrder = 8;

    /// <summary>P·A = L·U in place, each entry found from one inner product. A zero pivot is passed over.</summary>
    public static void Lu<T>(Span<T> a, int n, Span<int> swaps) where T : INumberBase<T>
    {
        for (int j = 0; j < n; j++)
        {
            var column = a.Slice(j * n, n);
            int pivot = j;
            for (int i = 1; i < n && j > 0; i++)
            {
                T sum = T.Zero;
                for (int k = 0; k < Math.Min(i, j); k++) sum += a[k * n + i] * column[k];
                column[i] -= sum;
            }

            for (int i = j + 1; i < n; i++)
            {
                if (Scalar.Abs(column[i]) > Scalar.Abs(column[pivot])) pivot = i;
            }

            swaps[j] = pivot;
            for (int top = 0; top < a.Length && pivot != j; top += n)
                (a[top + j], a[top + pivot]) = (a[top + pivot], a[top + j]);
            for (int i = j + 1; i < n && !T.IsZero(column[j]); i++) column[i] /= column[j];
        }
    }

    /// <summary>B ← A⁻¹·B from the result of <see cref="Lu"/>.</summary>
    public static void LuSolve<T>(ReadOnlySpan<T> lu, int n, ReadOnlySpan<int> swaps, Span<T> b)
        where T : INumberBase<T>
    {
        for (int top = 0; top < b.Length; top += n)
        {
            var x = b.Slice(top, n);
            for (int k = 0; k < n; k++) (x[k], x[swaps[k]]) = (x[swaps[k]], x[k]);
            for (int k = 0; k < n; k++)
            {
                T known = x[k];
                for (int i = k + 1; i < n; i++) x[i] -= known * lu[k * n + i];
            }

            for (int k = n - 1; k >= 0; k--)
            {
                T known = x[k] /= lu[k * n + k];
                for (int i = 0; i < k; i++) x[i] -= known * lu[k * n + i];
            }
        }
    }

    /// <summary>Overwrites A with L, where A = L·Lᵀ, or stops at a pivot that is not positive.</summary>
    public static bool TryCholesky<T>(Span<T> a, int n) where T : INumberBase<T>
    {
        for (int k = 0; k < n; k++)
        {
            var column = a.Slice(k * n, n);
            if (!(Scalar.Real(column[k]) > 0)) return false;
            T root = column[k] = Scalar.FromReal<T>(Math.Sqrt(Scalar.Real(column[k])));
            for (int i = k + 1; i < n; i++) column[i] /= root;
            for (int j = k + 1; j < n; j++)
            {
                var later = a.Slice(j * n, n);
                for (int i = j; i < n; i++) later[i] -= column[i] * column[j];
                later[k] = T.Zero;
            }
        }

        return true;
    }
}

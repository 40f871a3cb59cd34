using System.Diagnostics;

namespace NumLinAlg;

/// <summary>
/// Householder QR of a small real matrix, on a padded copy that is stored by rows. The inner products of a column with
/// all the others are then sums of whole rows, and need not wait for its norm.
/// </summary>
[SkipLocalsInit]
internal static unsafe class SmallQr<T, TPack>
    where T : INumberBase<T>
    where TPack : struct, IPack<TPack, T>
{
    /// <inheritdoc cref="Kernels.TryQrSmall"/>
    [MethodImpl(Jit.Optimize)]
    public static InputScale? TryFactor(ReadOnlyMatrixSpan<T> a, Span<T> factors, Span<T> tau)
    {
        int m = a.Rows, n = a.Columns, stride = (n + TPack.Count - 1) & -TPack.Count;
        Debug.Assert(!Scalar.IsComplex<T>() && factors.Length == m * n && tau.Length == Math.Min(m, n));
        byte* block = stackalloc byte[m * stride * sizeof(T) + 64];
        T* rows = (T*)(((nint)block + 63) & -64);
        for (int i = 1; i <= m; i++) TPack.Store(rows + i * stride - TPack.Count, default);
        fixed (T* columns = a) Transposer.Copy(columns, a.LeadingDimension, rows, stride, m, n);
        if (Measure(rows, stride, m, n) is not { } scale) return null;

        fixed (T* result = factors)
        {
            for (int k = 0; k < tau.Length; k++)
            {
                if (!TryReflect(rows + k * stride, stride, k, m - k, n, result + k + k * m, out tau[k])) return null;
                for (int j = k + 1; j < n; j++) result[k + j * m] = rows[k * stride + j];
            }
        }

        return scale;
    }

    /// <summary>The norm and the largest entry, or null unless every column is finite, and zero or moderate.</summary>
    [MethodImpl(Jit.Inline)]
    private static InputScale? Measure(T* rows, nint stride, int m, int n)
    {
        double norm = 0;
        TPack largest = default;
        for (int start = 0; start < n; start += TPack.Count)
        {
            TPack sums = default;
            for (nint i = 0; i < m; i++)
            {
                var sizes = TPack.AbsParts(TPack.Load(rows + i * stride + start));
                (sums, largest) = (sums + sizes, TPack.MaxParts(largest, sizes));
            }

            var spilled = sums;
            for (int k = 0; k < TPack.Count; k++)
            {
                double sum = Scalar.Real(((T*)&spilled)[k]);
                if (!FastPathLimits.IsModerate<T>(sum) && sum != 0) return null;
                norm = double.MaxNative(norm, sum);
            }
        }

        return new InputScale(null, null, norm) { Largest = TPack.LargestPart(largest) };
    }

    /// <summary>
    /// Makes the reflector for column k of some rows, as <see cref="Householder.Make"/> does, and applies it to the
    /// later columns; earlier ones may be spoilt. Writes β and the tail of v to <paramref name="v"/>. Fails if the
    /// entries below the first are so small that their squares have lost digits.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    private static bool TryReflect(T* rows, nint stride, nint k, nint height, nint width, T* v, out T tau)
    {
        T head = v[0] = rows[k], squares = T.Zero;
        for (nint i = 1; i < height; i++)
        {
            T entry = v[i] = rows[i * stride + k];
            squares += entry * entry;
        }

        tau = T.Zero;
        if (Scalar.Real(squares) < Scalar.MinNormal<T>() / Scalar.Eps<T>()) return AreZero(v + 1, height - 1);

        double norm = Math.Sqrt(Scalar.Real(head * head + squares));
        T beta = v[0] = Scalar.FromReal<T>(-Math.CopySign(norm, Scalar.Real(head)));
        T difference = head - beta, reciprocal = T.One / difference, factor = tau = -difference / beta;
        for (nint j = (k + 1) & -TPack.Count; j < width; j += TPack.Count)
        {
            T* column = rows + j;
            TPack products = default, top = TPack.Load(column);
            for (nint i = 1; i < height; i++)
                TPack.AddProduct(ref products, TPack.Load(column + i * stride), TPack.Broadcast(v[i]));
            var weights = TPack.MultiplyAdd(products, TPack.Broadcast(reciprocal), top) * TPack.Broadcast(factor);
            TPack.Store(column, top - weights);
            weights *= TPack.Broadcast(-reciprocal);
            for (nint i = 1; i < height; i++)
            {
                column += stride;
                TPack.Store(column, TPack.MultiplyAdd(weights, TPack.Broadcast(v[i]), TPack.Load(column)));
            }
        }

        for (nint i = 1; i < height; i++) v[i] *= reciprocal;
        return true;
    }

    [MethodImpl(Jit.Inline)]
    private static bool AreZero(T* entries, nint count)
    {
        for (nint i = 0; i < count; i++)
        {
            if (!T.IsZero(entries[i])) return false;
        }

        return true;
    }
}

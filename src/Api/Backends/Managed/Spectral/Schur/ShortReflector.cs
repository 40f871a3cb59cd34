using System.Diagnostics;

namespace NumLinAlg;

/// <summary>
/// A Householder reflector H = I − τ·v·v* of order 3, with v = (1, V1, V2), or of order 2, with v = (1, V1). It lives
/// in registers, as the QR and QZ sweeps make one for every row that they pass.
/// </summary>
internal readonly record struct ShortReflector<T>(int Order, T Tau, T V1, T V2) where T : INumberBase<T>
{
    /// <summary>The reflector with H*·(x₀, x₁, x₂) = (head, 0, 0). For order 2, x₂ must be zero.</summary>
    [MethodImpl(Jit.Inline)]
    public static ShortReflector<T> Zeroing(int order, (T, T, T) x, out T head)
    {
        (head, T x1, T x2) = x;
        Debug.Assert(order == 3 || (order == 2 && T.IsZero(x2)));
        if (T.IsZero(x1) && T.IsZero(x2)) return new(order, T.Zero, T.Zero, T.Zero);
        double squares = Scalar.AbsSquared(head) + Scalar.AbsSquared(x1) + Scalar.AbsSquared(x2);
        if (!(squares > Scalar.MinNormal<T>() / Scalar.Eps<T>() && squares < 1e290))
        {
            (var reflector, head) = ZeroingExtreme(order, head, x1, x2);
            return reflector;
        }

        double beta = -Math.CopySign(Math.Sqrt(squares), Scalar.Real(head));
        T difference = head - Scalar.FromReal<T>(beta), tau = Scalar.Divide(difference, -beta);
        head = Scalar.FromReal<T>(beta);
        return new(order, tau, Scalar.Quotient(x1, difference), Scalar.Quotient(x2, difference));
    }

    /// <summary>The reflector that clears column k − 1 of A below row k. That column is updated.</summary>
    [MethodImpl(Jit.Inline)]
    public static ShortReflector<T> ClearingColumn(int order, ReadOnlyMatrixSpan<T> a, int k)
    {
        ref T head = ref a.At(k, k - 1), second = ref a.At(k + 1, k - 1);
        var reflector = Zeroing(order, (head, second, order == 3 ? a.At(k + 2, k - 1) : T.Zero), out T top);
        (head, second) = (top, T.Zero);
        if (order == 3) a.At(k + 2, k - 1) = T.Zero;
        return reflector;
    }

    /// <summary>A ← H*·A in the rows from k, and in columns k to <paramref name="right"/> − 1.</summary>
    [MethodImpl(Jit.Inline)]
    public unsafe void ApplyToRows(ReadOnlyMatrixSpan<T> a, int k, int right)
    {
        Debug.Assert(k + Order <= a.Rows && right <= a.Columns);
        if (T.IsZero(Tau)) return;
        fixed (T* corner = &a.At(k, k))
        {
            nint stride = a.LeadingDimension;
            if (Order == 3) ReflectRows(corner, stride, right - k, Tau, V1, V2);
            else ReflectPairs(corner, 1, stride, right - k, Scalar.Conjugate(Tau), Scalar.Conjugate(V1));
        }
    }

    /// <summary>A ← A·H in the columns from k, and in rows <paramref name="top"/> to bottom − 1.</summary>
    [MethodImpl(Jit.Inline)]
    public unsafe void ApplyToColumns(ReadOnlyMatrixSpan<T> a, int k, int top, int bottom)
    {
        if (T.IsZero(Tau) || a.IsEmpty) return;
        Debug.Assert(k + Order <= a.Columns && bottom <= a.Rows);
        fixed (T* corner = &a.At(top, k))
        {
            if (Order == 3) ReflectColumns(corner, a.LeadingDimension, bottom - top, Tau, V1, V2);
            else ReflectPairs(corner, a.LeadingDimension, 1, bottom - top, Tau, V1);
        }
    }

    private static (ShortReflector<T> Reflector, T Head) ZeroingExtreme(int order, T head, T x1, T x2)
    {
        Span<T> tail = [x1, x2];
        T tau = Householder.Make(ref head, tail);
        return (new(order, tau, tail[0], tail[1]), head);
    }

    [MethodImpl(Jit.Optimize)]
    private static unsafe void ReflectRows(T* a, nint stride, int columns, T tau, T v1, T v2)
    {
        T c1 = Scalar.Conjugate(v1), c2 = Scalar.Conjugate(v2), t0 = -Scalar.Conjugate(tau), t1 = t0 * v1, t2 = t0 * v2;
        for (int j = 0; j < columns; j++, a += stride)
        {
            T a0 = a[0], a1 = a[1], a2 = a[2], sum = T.MultiplyAddEstimate(c2, a2, T.MultiplyAddEstimate(c1, a1, a0));
            a[0] = T.MultiplyAddEstimate(sum, t0, a0);
            a[1] = T.MultiplyAddEstimate(sum, t1, a1);
            a[2] = T.MultiplyAddEstimate(sum, t2, a2);
        }
    }

    [MethodImpl(Jit.Inline)]
    private static unsafe void ReflectColumns(T* a, nint stride, int rows, T tau, T v1, T v2)
    {
        if (Simd.Bits == 512) ReflectColumns<Pack512<T>>(a, stride, rows, tau, v1, v2);
        else if (Simd.Bits == 256) ReflectColumns<Pack256<T>>(a, stride, rows, tau, v1, v2);
        else if (Simd.Bits == 128) ReflectColumns<Pack128<T>>(a, stride, rows, tau, v1, v2);
        else ReflectColumns<Pack1<T>>(a, stride, rows, tau, v1, v2);
    }

    [MethodImpl(Jit.Optimize)]
    private static unsafe void ReflectColumns<TPack>(T* a, nint stride, int rows, T tau, T v1, T v2)
        where TPack : struct, IPack<TPack, T>
    {
        T t0 = -tau, t1 = t0 * Scalar.Conjugate(v1), t2 = t0 * Scalar.Conjugate(v2);
        TPack w1 = TPack.Broadcast(v1), w2 = TPack.Broadcast(v2);
        TPack s0 = TPack.Broadcast(t0), s1 = TPack.Broadcast(t1), s2 = TPack.Broadcast(t2);
        T* b = a + stride, c = b + stride;
        nint i = 0;
        for (nint stop = rows - TPack.Count; i <= stop; i += TPack.Count)
        {
            TPack a0 = TPack.Load(a + i), a1 = TPack.Load(b + i), a2 = TPack.Load(c + i);
            var sum = TPack.MultiplyAdd(a2, w2, TPack.MultiplyAdd(a1, w1, a0));
            TPack.Store(a + i, TPack.MultiplyAdd(sum, s0, a0));
            TPack.Store(b + i, TPack.MultiplyAdd(sum, s1, a1));
            TPack.Store(c + i, TPack.MultiplyAdd(sum, s2, a2));
        }

        for (; i < rows; i++)
        {
            T sum = a[i] + b[i] * v1 + c[i] * v2;
            a[i] += sum * t0;
            b[i] += sum * t1;
            c[i] += sum * t2;
        }
    }

    /// <summary>The reflector of order 2 that ends a sweep, on pairs of entries a given distance apart.</summary>
    [MethodImpl(Jit.Optimize)]
    private static unsafe void ReflectPairs(T* a, nint apart, nint step, int count, T tau, T v)
    {
        for (int i = 0; i < count; i++, a += step)
        {
            T weight = tau * (a[0] + a[apart] * v);
            a[0] -= weight;
            a[apart] -= weight * Scalar.Conjugate(v);
        }
    }
}

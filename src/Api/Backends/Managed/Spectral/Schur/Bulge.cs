namespace NumLinAlg;

/// <summary>One step of Francis's implicit QR sweep with two shifts (Francis 1962): a reflector of order 3.</summary>
internal static unsafe class Bulge
{
    /// <summary>
    /// Moves a bulge to position k of the unreduced block first..last, or brings one in if k is the first. Only the
    /// rows from <paramref name="top"/> and the columns before <paramref name="right"/> are updated. The reflector is
    /// also applied to the leading columns of <paramref name="z"/>, unless that is empty.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    public static void Step<T>(
        MatrixSpan<T> h, int first, int last, int k, (Complex, Complex) shifts, int top, int right, MatrixSpan<T> z)
        where T : INumberBase<T>
    {
        bool three = k + 2 <= last;
        nint stride = h.LeadingDimension;
        fixed (T* origin = h, vectors = z)
        {
            T* corner = origin + k * stride + k, source = corner - stride;
            var (head, v1, v2) = k == first
                ? FirstColumn<T>(h, first, shifts)
                : (source[0], source[1], three ? source[2] : T.Zero);
            T tau = MakeReflector(ref head, ref v1, ref v2);
            if (k > first)
            {
                (source[0], source[1]) = (head, T.Zero);
                if (three) source[2] = T.Zero;
            }

            if (T.IsZero(tau)) return;
            int rows = Math.Min(k + 3, last) + 1 - top;
            if (three)
            {
                ReflectRows(corner, stride, right - k, tau, v1, v2);
                ReflectColumns(corner - k + top, stride, rows, tau, v1, v2);
                if (!z.IsEmpty) ReflectColumns(vectors, z.LeadingDimension, z.Rows, tau, v1, v2);
            }
            else
            {
                ReflectPairs(corner, 1, stride, right - k, Scalar.Conjugate(tau), Scalar.Conjugate(v1));
                ReflectPairs(corner - k + top, stride, 1, rows, tau, v1);
                if (!z.IsEmpty) ReflectPairs(vectors, z.LeadingDimension, 1, z.Rows, tau, v1);
            }
        }
    }

    /// <summary>A multiple of the three nonzero entries in the first column of (H − s₁·I)·(H − s₂·I).</summary>
    [MethodImpl(Jit.Optimize)]
    private static (T, T, T) FirstColumn<T>(ReadOnlyMatrixSpan<T> h, int k, (Complex First, Complex Second) shifts)
        where T : INumberBase<T>
    {
        Complex corner = Scalar.ToComplex(h[k, k]), below = Scalar.ToComplex(h[k + 1, k]), gap = corner - shifts.Second;
        double scale = Scalar.Abs1(gap) + Scalar.Abs1(below);
        if (scale == 0) return (T.Zero, T.Zero, T.Zero);
        (gap, below) = (Scalar.Divide(gap, scale), Scalar.Divide(below, scale));
        Complex x = (corner - shifts.First) * gap + Scalar.ToComplex(h[k, k + 1]) * below;
        Complex y = (corner - shifts.First + (Scalar.ToComplex(h[k + 1, k + 1]) - shifts.Second)) * below;
        Complex z = Scalar.ToComplex(h[k + 2, k + 1]) * below;
        scale = Scalar.Abs1(x) + Scalar.Abs1(y) + Scalar.Abs1(z);
        return scale == 0 ? (T.Zero, T.Zero, T.Zero) : (Unit(x, scale), Unit(y, scale), Unit(z, scale));

        static T Unit(Complex entry, double scale) => SchurBlock.Narrow<T>(Scalar.Divide(entry, scale));
    }

    /// <summary><see cref="Householder.Make"/> for three entries, in registers unless they are extreme.</summary>
    [MethodImpl(Jit.Inline)]
    private static T MakeReflector<T>(ref T head, ref T v1, ref T v2) where T : INumberBase<T>
    {
        if (T.IsZero(v1) && T.IsZero(v2)) return T.Zero;
        double squares = Scalar.AbsSquared(head) + Scalar.AbsSquared(v1) + Scalar.AbsSquared(v2);
        if (!(squares > Scalar.MinNormal<T>() / Scalar.Eps<T>() && squares < 1e290))
        {
            (T tau, head, v1, v2) = MakeExtreme(head, v1, v2);
            return tau;
        }

        double beta = -Math.CopySign(Math.Sqrt(squares), Scalar.Real(head));
        T difference = head - Scalar.FromReal<T>(beta);
        (head, v1, v2) = (Scalar.FromReal<T>(beta), Scalar.Quotient(v1, difference), Scalar.Quotient(v2, difference));
        return Scalar.Divide(difference, -beta);
    }

    private static (T Tau, T Head, T V1, T V2) MakeExtreme<T>(T head, T v1, T v2) where T : INumberBase<T>
    {
        Span<T> tail = [v1, v2];
        T tau = Householder.Make(ref head, tail);
        return (tau, head, tail[0], tail[1]);
    }

    [MethodImpl(Jit.Optimize)]
    private static void ReflectRows<T>(T* a, nint stride, int columns, T tau, T v1, T v2) where T : INumberBase<T>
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
    private static void ReflectColumns<T>(T* a, nint stride, int rows, T tau, T v1, T v2) where T : INumberBase<T>
    {
        if (Simd.Bits == 512) ReflectColumns<T, Pack512<T>>(a, stride, rows, tau, v1, v2);
        else if (Simd.Bits == 256) ReflectColumns<T, Pack256<T>>(a, stride, rows, tau, v1, v2);
        else if (Simd.Bits == 128) ReflectColumns<T, Pack128<T>>(a, stride, rows, tau, v1, v2);
        else ReflectColumns<T, Pack1<T>>(a, stride, rows, tau, v1, v2);
    }

    [MethodImpl(Jit.Optimize)]
    private static void ReflectColumns<T, TPack>(T* a, nint stride, int rows, T tau, T v1, T v2)
        where T : INumberBase<T>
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
    private static void ReflectPairs<T>(T* a, nint apart, nint step, int count, T tau, T v) where T : INumberBase<T>
    {
        for (int i = 0; i < count; i++, a += step)
        {
            T weight = tau * (a[0] + a[apart] * v);
            a[0] -= weight;
            a[apart] -= weight * Scalar.Conjugate(v);
        }
    }
}

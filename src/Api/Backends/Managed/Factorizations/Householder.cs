using System.Diagnostics;

namespace NumLinAlg;

/// <summary>One reflector H = I − τ·v·v*, where v is 1 followed by a stored tail.</summary>
internal static unsafe class Householder
{
    /// <summary>
    /// Finds H with H*·(head, tail) = (β, 0) and β real. Leaves β in <paramref name="head"/> and the tail of v in
    /// <paramref name="tail"/>, and returns τ, which is 0 when nothing needs doing.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    public static T Make<T>(ref T head, Span<T> tail) where T : INumberBase<T>
    {
        double tailNorm = Vectors.Norm2<T>(tail);
        if (tailNorm == 0 && Scalar.Imaginary(head) == 0) return T.Zero;
        double norm = Scalar.Hypot(Scalar.Abs(head), tailNorm);
        if (norm < Scalar.MinNormal<T>() / Scalar.Eps<T>()) return MakeTiny(ref head, tail, Math.ILogB(norm));

        // β has the sign opposite to the head's, so that their difference does not cancel.
        double beta = -Math.CopySign(norm, Scalar.Real(head));
        T difference = head - Scalar.FromReal<T>(beta);
        Vectors.Scale(Scalar.Quotient(T.One, difference), tail);
        head = Scalar.FromReal<T>(beta);
        return Scalar.Divide(difference, -beta);
    }

    /// <summary>C ← (I − τ·v·v*)·C. Pass conj(τ) for H*.</summary>
    [MethodImpl(Jit.Optimize)]
    public static void ApplyLeft<T>(T tau, ReadOnlySpan<T> tail, MatrixSpan<T> c) where T : INumberBase<T>
    {
        Debug.Assert(c.IsEmpty || c.Rows > tail.Length);
        if (T.IsZero(tau)) return;
        int j = 0;
        for (; j + 4 <= c.Columns; j += 4)
        {
            fixed (T* v = tail, first = c.Column(j)[..(tail.Length + 1)])
            {
                if (Simd.Bits == 512) ApplyToFour<T, Pack512<T>>(tau, v, tail.Length, first, c.LeadingDimension);
                else if (Simd.Bits == 256) ApplyToFour<T, Pack256<T>>(tau, v, tail.Length, first, c.LeadingDimension);
                else if (Simd.Bits == 128) ApplyToFour<T, Pack128<T>>(tau, v, tail.Length, first, c.LeadingDimension);
                else ApplyToFour<T, Pack1<T>>(tau, v, tail.Length, first, c.LeadingDimension);
            }
        }

        for (; j < c.Columns; j++)
        {
            var column = c.Column(j);
            T weight = tau * (column[0] + Vectors.Dot<T>(tail, column[1..]));
            column[0] -= weight;
            Vectors.AddScaled(-weight, tail, column[1..]);
        }
    }

    /// <summary>C ← C·(I − τ·v·v*) = C − τ·(C·v)·v*.</summary>
    public static void ApplyRight<T>(T tau, ReadOnlySpan<T> tail, MatrixSpan<T> c) where T : INumberBase<T>
    {
        Debug.Assert(c.IsEmpty || c.Columns == tail.Length + 1);
        if (T.IsZero(tau) || c.IsEmpty) return;
        using var scratch = new Scratch<T>(c.Rows);
        var image = scratch.Span;
        c.Column(0).CopyTo(image);
        MatrixVector.Multiply<T>(T.One, c[.., 1..], Transposition.None, tail, T.One, image);
        Vectors.AddScaled<T>(-tau, image, c.Column(0));
        for (int j = 0; j < tail.Length; j++)
            Vectors.AddScaled<T>(-tau * Scalar.Conjugate(tail[j]), image, c.Column(j + 1));
    }

    // One short column is a single chain of dependent steps; four together keep the processor busy.
    [MethodImpl(Jit.Optimize)]
    private static void ApplyToFour<T, TPack>(T tau, T* v, int length, T* first, nint stride)
        where T : INumberBase<T>
        where TPack : struct, IPack<TPack, T>
    {
        T* a = first + 1, b = a + stride, c = b + stride, d = c + stride;
        nint whole = length / TPack.Count * TPack.Count;

        // First p, q, r and s gather v*·column, starting with the ragged ends, which are kept for the second pass.
        TPack mask = TPack.First(length - (int)whole), last = TPack.Load(v + whole, mask), x = TPack.Conjugate(last);
        TPack aLast = TPack.Load(a + whole, mask), bLast = TPack.Load(b + whole, mask);
        TPack cLast = TPack.Load(c + whole, mask), dLast = TPack.Load(d + whole, mask);
        TPack p = aLast * x, q = bLast * x, r = cLast * x, s = dLast * x;
        for (nint i = 0; i < whole; i += TPack.Count)
        {
            x = TPack.Conjugate(TPack.Load(v + i));
            TPack.AddProduct(ref p, TPack.Load(a + i), x);
            TPack.AddProduct(ref q, TPack.Load(b + i), x);
            TPack.AddProduct(ref r, TPack.Load(c + i), x);
            TPack.AddProduct(ref s, TPack.Load(d + i), x);
        }

        // Then each column loses its multiple of v.
        p = TakeWeight(tau, a - 1, p);
        q = TakeWeight(tau, b - 1, q);
        r = TakeWeight(tau, c - 1, r);
        s = TakeWeight(tau, d - 1, s);
        for (nint i = 0; i < whole; i += TPack.Count)
        {
            x = TPack.Load(v + i);
            TPack.Store(a + i, TPack.MultiplySubtract(x, p, TPack.Load(a + i)));
            TPack.Store(b + i, TPack.MultiplySubtract(x, q, TPack.Load(b + i)));
            TPack.Store(c + i, TPack.MultiplySubtract(x, r, TPack.Load(c + i)));
            TPack.Store(d + i, TPack.MultiplySubtract(x, s, TPack.Load(d + i)));
        }

        if (whole == length) return;
        TPack.Store(a + whole, TPack.MultiplySubtract(last, p, aLast), mask);
        TPack.Store(b + whole, TPack.MultiplySubtract(last, q, bLast), mask);
        TPack.Store(c + whole, TPack.MultiplySubtract(last, r, cLast), mask);
        TPack.Store(d + whole, TPack.MultiplySubtract(last, s, dLast), mask);
    }

    /// <summary>Finishes τ·v*·c for one column, and takes it from the column's head.</summary>
    [MethodImpl(Jit.Inline)]
    private static TPack TakeWeight<T, TPack>(T tau, T* head, TPack sums)
        where T : INumberBase<T>
        where TPack : struct, IPack<TPack, T>
    {
        T weight = tau * (*head + TPack.Sum(sums));
        *head -= weight;
        return TPack.Broadcast(weight);
    }

    // A norm rounded among the subnormals would leave H far from unitary.
    private static T MakeTiny<T>(ref T head, Span<T> tail, int exponent) where T : INumberBase<T>
    {
        head = Scalar.ScaleB(head, -exponent);
        Vectors.ScaleB(tail, -exponent);
        T tau = Make(ref head, tail);
        head = Scalar.ScaleB(head, exponent);
        return tau;
    }
}

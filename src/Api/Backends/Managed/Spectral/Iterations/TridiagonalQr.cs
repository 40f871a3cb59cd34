using System.Diagnostics;

namespace NumLinAlg;

/// <summary>Implicit QR iteration with Wilkinson's shift on a real symmetric tridiagonal matrix.</summary>
internal static class TridiagonalQr
{
    private const int MostSweepsPerValue = 60;

    /// <summary>
    /// Leaves the eigenvalues in the diagonal d, unsorted, and rotates the columns of <paramref name="vectors"/>, which
    /// may be empty; suitable blocks then go to <see cref="SpectrumSlicing"/>. Returns false at the cap on sweeps.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    public static bool Diagonalize<T>(Span<double> d, Span<double> e, MatrixSpan<T> vectors) where T : INumberBase<T>
    {
        Debug.Assert(e.Length >= d.Length - 1);
        long budget = (long)MostSweepsPerValue * d.Length;
        int oldFirst = d.Length, oldLast = -1;
        bool reversed = false;
        for (int last = d.Length - 1; last > 0;)
        {
            int first = StartOfBlock(d, e, last);
            if (last - first < 2)
            {
                if (first < last) DiagonalizePair(d, e[first], first, vectors);
                last = first - 1;
                continue;
            }

            if (vectors.IsEmpty && SpectrumSlicing.Suits(last - first + 1)
                && !IsSteeplyGraded(d[first..(last + 1)], e[first..last]))
            {
                SpectrumSlicing.Eigenvalues(d[first..(last + 1)], e[first..last]);
                last = first - 1;
                continue;
            }

            // A new block is chased from its larger end; a part of the last one keeps its direction.
            if (last < oldFirst || first > oldLast) reversed = Math.Abs(d[first]) < Math.Abs(d[last]);
            (oldFirst, oldLast) = (first, last);
            if (--budget < 0) return false;
            if (last - first > 16) Cancellation.ThrowIfRequested();
            Sweep(new UnreducedBlock(d, e, first, last, reversed), vectors);
        }

        return true;
    }

    /// <summary>
    /// Whether dropping e changes the matrix by less than rounding its two neighbours on the diagonal.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public static bool IsNegligible(double e, double before, double after)
    {
        double scaled = Math.Abs(e) * (2 / Scalar.Eps<double>());
        return scaled <= Math.Abs(before) + Math.Abs(after)
            && scaled <= Math.Sqrt(Math.Abs(before)) * Math.Sqrt(Math.Abs(after));
    }

    /// <summary>
    /// The first row of the unreduced block that ends at a row. The entry of e above it is set to zero.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    private static int StartOfBlock(Span<double> d, Span<double> e, int last)
    {
        int first = last;
        double largest = Math.Abs(d[last]);
        for (; first > 0 && !IsNegligible(e[first - 1], d[first - 1], d[first]); first--)
            largest = double.MaxNative(largest, double.MaxNative(Math.Abs(d[first - 1]), Math.Abs(e[first - 1])));

        // A bulge would underflow in passing entries this far below the rest, and the shift would be lost with it.
        double floor = Math.Max(largest * 1e-150, Math.Sqrt(largest) * 1e-150) + 1e-305;
        int start = last;
        while (start > first && !(Math.Abs(e[start - 1]) <= floor)) start--;
        if (start > 0) e[start - 1] = 0;
        return start;
    }

    /// <summary>Whether squaring the entries of e, as slicing does, could lose one to underflow.</summary>
    private static bool IsSteeplyGraded(ReadOnlySpan<double> d, ReadOnlySpan<double> e)
    {
        double floor = SpectrumSlicing.LeastSpread * Math.Max(Vectors.MaxPart(d), Vectors.MaxPart(e));
        foreach (double coupling in e)
        {
            if (!(Math.Abs(coupling) >= floor)) return true;
        }

        return false;
    }

    private static void DiagonalizePair<T>(Span<double> d, double e, int first, MatrixSpan<T> vectors)
        where T : INumberBase<T>
    {
        double tangent = JacobiTangent(d[first], e, d[first + 1]), cosine = 1 / Math.Sqrt(1 + tangent * tangent);
        d[first] -= tangent * e;
        d[first + 1] += tangent * e;
        new PlaneRotation(cosine, -tangent * cosine).ApplyToColumns(vectors, first, first + 1);
    }

    /// <summary>The t with |t| ≤ 1 for which [a e; e b] has the eigenvalues a − t·e and b + t·e.</summary>
    private static double JacobiTangent(double a, double e, double b)
    {
        double half = (b - a) / 2;
        return e / (half + Math.CopySign(Scalar.Hypot(half, e), half));
    }

    /// <summary>
    /// One implicit QR step, shifted by the eigenvalue of the last 2×2 block that is nearer its corner.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    private static void Sweep<T>(UnreducedBlock block, MatrixSpan<T> vectors) where T : INumberBase<T>
    {
        int last = block.Last;
        double shift = block.D(last)
            + block.E(last - 1) * JacobiTangent(block.D(last - 1), block.E(last - 1), block.D(last));

        // Each rotation moves an amount of the trace from one diagonal entry to the one before it.
        double head = block.D(0) - shift, moved = 0;
        var rotation = new PlaneRotation(1, 1);
        for (int i = 0; i < last; i++)
        {
            double coupling = rotation.C * block.E(i), diagonal = block.D(i) - moved;
            rotation = PlaneRotation.Zeroing(head, rotation.S * block.E(i), out double r);
            if (i > 0) block.E(i - 1) = r;
            double mixed = (block.D(i + 1) - diagonal) * rotation.S + 2 * coupling * rotation.C;
            moved = rotation.S * mixed;
            block.D(i) = diagonal + moved;
            head = rotation.C * mixed - coupling;
            block.Rotate(vectors, i, rotation);
        }

        block.D(last) -= moved;
        block.E(last - 1) = head;
    }
}

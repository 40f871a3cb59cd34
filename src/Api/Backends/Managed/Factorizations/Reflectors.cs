using System.Diagnostics;

namespace NumLinAlg;

/// <summary>
/// Products of Householder reflectors, stored as <see cref="Kernels.Qr"/> leaves them. A run of them is applied as
/// I − V·T·V* with T upper triangular (Schreiber and Van Loan 1989).
/// </summary>
internal static unsafe class Reflectors
{
    /// <inheritdoc cref="Kernels.ApplyQ"/>
    public static void Apply<T>(ReadOnlyMatrixSpan<T> reflectors, ReadOnlySpan<T> tau, bool adjoint, MatrixSpan<T> c)
        where T : INumberBase<T> => Apply(reflectors, tau, adjoint, c, fromIdentity: false);

    /// <inheritdoc cref="Kernels.FormQ"/>
    public static void Form<T>(ReadOnlyMatrixSpan<T> reflectors, ReadOnlySpan<T> tau, MatrixSpan<T> q)
        where T : INumberBase<T>
    {
        Blocks.SetIdentity(q);
        Apply(reflectors, tau, adjoint: false, q, fromIdentity: true);
    }

    /// <summary>
    /// Writes T for reflectors given in full, ones and zeros included. Its lower part is set to zero.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    public static void FormTriangle<T>(ReadOnlyMatrixSpan<T> v, ReadOnlySpan<T> tau, MatrixSpan<T> t)
        where T : INumberBase<T>
    {
        Debug.Assert(v.Columns == tau.Length && t.Rows == tau.Length && t.Columns == tau.Length);
        Products.Multiply(T.One, v, Transposition.ConjugateTranspose, v, Transposition.None, T.Zero, t);
        for (int j = 0; j < tau.Length; j++)
        {
            // Column j is −τⱼ·T·(V*·vⱼ), formed in place from the top.
            var column = t.Column(j);
            for (int k = 0; k < j; k++)
            {
                T weight = -tau[j] * column[k];
                var earlier = t.Column(k);
                for (int i = 0; i < k; i++) column[i] += weight * earlier[i];
                column[k] = weight * earlier[k];
            }

            column[j] = tau[j];
            column[(j + 1)..].Clear();
        }
    }

    /// <summary>C ← (I − V·T·V*)·C, or the same with T*, for V and T given in full.</summary>
    public static void ApplyBlock<T>(ReadOnlyMatrixSpan<T> v, ReadOnlyMatrixSpan<T> t, bool adjoint, MatrixSpan<T> c)
        where T : INumberBase<T>
    {
        Debug.Assert(v.Rows == c.Rows && t.Rows == v.Columns);
        if (Tuning.PacksReflectors(v.Columns, c.Columns))
        {
            using var storage = new Scratch<T>(PackedReflectors<T>.Length(v.Rows, v.Columns));
            var packed = new PackedReflectors<T>(storage.Pointer, v.Rows, v.Columns);
            packed.Pack(v);
            packed.ApplyByGroups(t, adjoint, c);
            return;
        }

        const Transposition None = Transposition.None, Adjoint = Transposition.ConjugateTranspose;
        using var scratch = new Scratch<T>(v.Columns, 2 * c.Columns);
        MatrixSpan<T> projections = scratch.Matrix[.., ..c.Columns], weights = scratch.Matrix[.., c.Columns..];
        Products.Multiply<T>(T.One, v, Adjoint, c, None, T.Zero, projections);
        Products.Multiply<T>(T.One, t, adjoint ? Adjoint : None, projections, None, T.Zero, weights);
        Products.Multiply<T>(-T.One, v, None, weights, None, T.One, c);
    }

    /// <summary>Puts ones on the diagonal and zeros above, which turns stored reflectors into V.</summary>
    public static void MakeExplicit<T>(MatrixSpan<T> v) where T : INumberBase<T>
    {
        for (int j = 0; j < v.Columns; j++)
        {
            v.Column(j)[..j].Clear();
            v[j, j] = T.One;
        }
    }

    /// <summary>C ← Q·C or Q*·C, a run of reflectors at a time. C may be known to start as the identity.</summary>
    private static void Apply<T>(
        ReadOnlyMatrixSpan<T> reflectors, ReadOnlySpan<T> tau, bool adjoint, MatrixSpan<T> c, bool fromIdentity)
        where T : INumberBase<T>
    {
        Debug.Assert(tau.IsEmpty || (reflectors.Rows == c.Rows && reflectors.Columns >= tau.Length));
        if (c.IsEmpty || tau.IsEmpty) return;

        int width = Math.Min(tau.Length, Tuning.ReflectorBlock(c.Rows, c.Columns));
        using var vectors = new Scratch<T>(width == 1 ? 0 : c.Rows, width);
        using var triangle = new Scratch<T>(width, width);

        // Q = H₀·H₁⋯ acts last reflector first, and Q* first reflector first.
        for (int step = 0, steps = (tau.Length - 1) / width + 1; step < steps; step++)
        {
            Cancellation.ThrowIfRequested();
            int start = width * (adjoint ? step : steps - 1 - step), count = Math.Min(width, tau.Length - start);

            // A matrix that was triangular already has reflectors that are all the identity.
            if (Vectors.MaxPart(tau.Slice(start, count)) == 0) continue;

            // Earlier columns of the identity are still zero in the rows that this run touches.
            var target = c[start.., (fromIdentity ? start : 0)..];
            if (width == 1)
            {
                Householder.ApplyLeft(
                    adjoint ? Scalar.Conjugate(tau[start]) : tau[start], reflectors.Column(start)[(start + 1)..],
                    target);
                continue;
            }

            MatrixSpan<T> v = vectors.Matrix[..target.Rows, ..count], t = triangle.Matrix[..count, ..count];
            reflectors.Slice(start, start, target.Rows, count).CopyTo(v);
            MakeExplicit(v);
            FormTriangle(v, tau.Slice(start, count), t);
            ApplyBlock<T>(v, t, adjoint, target);
        }
    }
}

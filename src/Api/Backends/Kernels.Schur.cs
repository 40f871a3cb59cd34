namespace NumLinAlg;

// A Schur form is upper triangular, except that a real one has a 2×2 diagonal block for each conjugate pair of
// eigenvalues; see SchurBlock. Entries below the blocks are stored as zeros.
internal static partial class Kernels
{
    /// <summary>
    /// A = Q·H·Q* with H zero below its subdiagonal. H overwrites the n×n matrix A, and Q is written.
    /// </summary>
    public static void Hessenberg<T>(MatrixSpan<T> a, MatrixSpan<T> q) where T : INumberBase<T>
    {
        long volume = Route.Volume(a.Rows, a.Rows);
        if (a.Rows > 1 && Route.ToNative<T>(Operation.Hessenberg, volume) is { } native)
        {
            var tau = new T[a.Rows - 1];
            NativeSchur.Hessenberg(native, a, tau);
            Blocks.SetIdentity(q);
            FormQ<T>(a[1.., ..^1], tau, q[1.., 1..]);
            HessenbergReduction.ClearReflectors(a);
            return;
        }

        using var call = Route.ToManaged(Operation.Hessenberg, volume);
        HessenbergReduction.Reduce(a, q);
    }

    /// <summary>
    /// A = Z·T·Z*. The Schur form T, with standardized blocks, overwrites the n×n matrix A, and Z is written. Returns
    /// false if the iteration did not converge.
    /// </summary>
    public static bool Schur<T>(MatrixSpan<T> a, MatrixSpan<T> z) where T : INumberBase<T>
    {
        long volume = Route.Volume(a.Rows, a.Rows);
        if (Route.ToNative<T>(Operation.Schur, volume) is { } native && NativeSchur.Schur(native, a, z)) return true;
        using var call = Route.ToManaged(Operation.Schur, volume);
        if (!ManagedEigen.Schur(a, z)) return false;
        SchurBlock.Standardize(a, z);
        return true;
    }

    /// <summary>
    /// Overwrites a pencil whose B is upper triangular by its generalized Schur form: A becomes a Schur form and B
    /// stays triangular. Q and Z are only written. The largest entries of A and B must be near 1, or zero. Returns
    /// false if the iteration did not converge.
    /// </summary>
    public static bool GeneralizedSchur<T>(Pencil<T> pencil) where T : INumberBase<T>
    {
        long volume = Route.Volume(pencil.Order, pencil.Order);
        if (Route.ToNative<T>(Operation.GeneralizedSchur, volume) is { } native
            && NativeSchur.GeneralizedSchur(native, pencil)) return SplitBlocks(pencil);
        using var call = Route.ToManaged(Operation.GeneralizedSchur, volume);
        return MultishiftQz.Factor(pencil);
    }

    /// <summary>
    /// Whether the Schur forms of two orders are best found at once, a thread each. Much of the managed iteration is
    /// serial, so that pays for matrices of similar size, until they are large enough to keep many threads busy.
    /// </summary>
    public static bool SuitsTwoSchurFormsAtOnce<T>(int first, int second) where T : INumberBase<T>
    {
        var (least, most) = (Math.Min(first, second), Math.Max(first, second));
        return least > Tuning.SingleBulgeOrder && 3 * most <= 4 * least && most <= Tuning.SerialSchurOrder
            && Route.ToNative<T>(Operation.Schur, Route.Volume(most, most)) is null;
    }

    // The rest are managed on every backend: LAPACK's routines for them work on one row or block at a time.

    /// <summary>
    /// Moves the selected eigenvalues of a Schur form to the front, keeping their order, and updates Z. A 2×2 block
    /// moves if either of its rows is selected. Returns false if two blocks are too close to be exchanged stably.
    /// </summary>
    public static bool ReorderSchur<T>(MatrixSpan<T> t, MatrixSpan<T> z, ReadOnlySpan<bool> selected)
        where T : INumberBase<T>
    {
        using var admission = Admission.For(Route.Volume(t.Rows, t.Rows));
        return BlockExchange.Reorder(t, z, selected);
    }

    /// <summary>As <see cref="ReorderSchur"/>, for a generalized Schur form.</summary>
    public static bool ReorderGeneralizedSchur<T>(Pencil<T> pencil, ReadOnlySpan<bool> selected)
        where T : INumberBase<T>
    {
        using var admission = Admission.For(Route.Volume(pencil.Order, pencil.Order));
        return PencilExchange.Reorder(pencil, selected);
    }

    /// <summary>
    /// Makes each 2×2 block of a quasi-triangular pencil triangular, unless it is real with complex eigenvalues.
    /// Returns false if that did not converge.
    /// </summary>
    public static bool SplitBlocks<T>(Pencil<T> pencil) where T : INumberBase<T> =>
        DoubleShiftQz<T>.For(pencil).SplitBlocks(pencil);

    /// <inheritdoc cref="SchurVectors.TransformToEigenvectors"/>
    public static void SchurEigenvectors<T>(ReadOnlyMatrixSpan<T> t, ReadOnlySpan<Complex> values, MatrixSpan<T> z)
        where T : INumberBase<T> => SchurVectors.TransformToEigenvectors(t, values, z);

    /// <summary>
    /// Overwrites the m×n matrix C by the X with A·X + X·B = C, or if <paramref name="discrete"/> A·X·B − X = C, for
    /// Schur forms A and B. A singular equation leaves entries that are huge or not finite.
    /// </summary>
    public static void SolveSylvester<T>(
        ReadOnlyMatrixSpan<T> a, ReadOnlyMatrixSpan<T> b, MatrixSpan<T> c, bool discrete = false)
        where T : INumberBase<T>
    {
        if (c.IsEmpty) return;
        Cancellation.ThrowIfRequested();
        using var admission = Admission.For((long)c.Rows * c.Columns * Math.Max(c.Rows, c.Columns));
        if (!discrete && SylvesterWavefront.Suits(c.Rows, c.Columns)) SylvesterWavefront.Solve(a, b, c);
        else TriangularSylvester.Solve(a, b, c, discrete);
    }
}

namespace NumLinAlg;

/// <summary>
/// The managed side of <see cref="Kernels.TryEigenSmall"/>: Hessenberg form, Schur form and back substitution, on the
/// stack and in double. It takes only a matrix that balancing would leave much as it is, and keeps the result only if
/// the eigenvalues are well apart and the vectors independent, so that nothing needs scaling or repair.
/// </summary>
[SkipLocalsInit]
internal static unsafe class SmallEigen
{
    // The most by which the squared lengths of the rows and columns may differ.
    private const double MostImbalance = 64;

    // The least distance between two eigenvalues, as a share of ‖A‖_F.
    private const double LeastGap = 1e-5;

    /// <inheritdoc cref="Kernels.TryEigenSmall"/>
    [MethodImpl(Jit.Optimize)]
    public static bool TrySolve<T>(ReadOnlyMatrixSpan<T> a, Span<Complex> values, MatrixSpan<Complex> vectors)
        where T : INumberBase<T>
    {
        // Z lies below H in the same columns, so that one pass multiplies both from the right.
        int n = a.Rows, half = (n + Vector<double>.Count - 1) & -Vector<double>.Count, stride = 2 * half;
        var block = stackalloc Vector<double>[n * stride / Vector<double>.Count + 1];
        double* entries = (double*)Lanes.Aligned(block);
        new Span<double>(entries, n * stride).Clear();
        MatrixSpan<double> h = new(ref *entries, n, n, stride), z = new(ref entries[half], n, n, stride);
        if (CopyIfBalanced(a, entries, stride) is not { } norm) return false;

        for (int k = 0; k < n; k++) z[k, k] = 1;
        for (int k = 0; k < n - 2; k++) ReduceColumn(entries, stride, n, k);
        if (!DoubleShiftQr.Triangularize(h, z)) return false;

        Span<Complex> found = stackalloc Complex[n];
        Span<int> places = stackalloc int[n];
        SchurBlock.ReadEigenvalues<double>(h, found);
        if (!TryPlaceInOrder(found, LeastGap * norm, places)) return false;
        for (int k = 0; k < n; k++) values[places[k]] = found[k];
        return SmallEigenvectors.TryFind(h, z, found, places, vectors);
    }

    /// <summary>
    /// Copies A and returns ‖A‖_F; null unless its entries off the diagonal are all moderate, and so none is zero, and
    /// its rows and columns have about one length.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    private static double? CopyIfBalanced<T>(ReadOnlyMatrixSpan<T> a, double* copy, nint stride)
        where T : INumberBase<T>
    {
        double least = double.PositiveInfinity, most = 0, total = 0;
        for (int j = 0; j < a.Rows; j++)
        {
            double inColumn = 0, inRow = 0;
            for (int i = 0; i < a.Rows; i++)
            {
                double entry = copy[i + j * stride] = Scalar.Real(a.At(i, j));
                if (!FastPathLimits.IsModerate<double>(Math.Abs(entry)) && !(i == j && entry == 0)) return null;
                inColumn += entry * entry;
                inRow += Scalar.AbsSquared(a.At(j, i));
            }

            least = double.MinNative(least, double.MinNative(inColumn, inRow));
            most = double.MaxNative(most, double.MaxNative(inColumn, inRow));
            total += inColumn;
        }

        return most <= MostImbalance * least ? Math.Sqrt(total) : null;
    }

    /// <summary>H ← P·H·P and Z ← Z·P for the reflector P that clears column k below the subdiagonal.</summary>
    [MethodImpl(Jit.Optimize)]
    private static void ReduceColumn(double* entries, nint stride, int order, int k)
    {
        int length = order - k - 1;
        double* v = entries + k * stride + k + 1, later = entries + (k + 1) * stride;
        double tau = Householder.Make(ref *v, new Span<double>(v + 1, length - 1));
        for (double* column = later + k + 1, end = column + length * stride; column < end; column += stride)
        {
            double weight = column[0];
            for (nint i = 1; i < length; i++) weight += v[i] * column[i];
            column[0] -= weight *= tau;
            for (nint i = 1; i < length; i++) column[i] -= weight * v[i];
        }

        for (double* rows = later; rows < later + stride; rows += Vector<double>.Count)
        {
            var weights = Vector.Load(rows);
            for (nint j = 1; j < length; j++) weights += Vector.Load(rows + j * stride) * v[j];
            weights *= tau;
            (Vector.Load(rows) - weights).Store(rows);
            for (nint j = 1; j < length; j++)
                (Vector.Load(rows + j * stride) - weights * v[j]).Store(rows + j * stride);
        }

        for (nint i = 1; i < length; i++) v[i] = 0;
    }

    /// <summary>
    /// Finds each value's place in ascending order of real and then imaginary part; fails if two are within the gap.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    private static bool TryPlaceInOrder(ReadOnlySpan<Complex> values, double gap, Span<int> places)
    {
        places.Clear();
        for (int j = 1; j < values.Length; j++)
        {
            for (int i = 0; i < j; i++)
            {
                Complex difference = values[j] - values[i];
                if (!(Scalar.Abs1(difference) >= gap)) return false;
                bool ascending = difference.Real == 0 ? difference.Imaginary > 0 : difference.Real > 0;
                places[ascending ? j : i]++;
            }
        }

        return true;
    }
}

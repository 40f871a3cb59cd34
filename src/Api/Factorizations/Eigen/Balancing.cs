namespace NumLinAlg;

/// <summary>
/// The exact similarity B = 2^−Exponent·D⁻¹·Pᵀ·A·P·D (Parlett and Reinsch 1969). The permutation P moves to the corners
/// any eigenvalue that can be read off and grades the rest downward. The powers of two in D give each row about the
/// norm of its column.
/// </summary>
internal sealed class Balancing
{
    private const int MostPasses = 200, Headroom = 24;

    private readonly int[] _order;
    private int[]? _exponents;

    private Balancing(int[] order, int exponent) => (_order, Exponent) = (order, exponent);

    public int Exponent { get; }

    /// <summary>Row and column k of B come from row and column <c>Order[k]</c> of A.</summary>
    public ReadOnlySpan<int> Order => _order;

    /// <summary>The binary exponents of D, in the order of B; empty if D is the identity.</summary>
    public ReadOnlySpan<int> Exponents => _exponents;

    /// <summary>The diagonal block outside which B is upper triangular.</summary>
    public Range Core { get; private init; }

    /// <summary>Whether D differs from the identity.</summary>
    public bool IsScaled => _exponents is not null;

    /// <summary>
    /// Writes B for a finite A that is not zero. D is the identity unless <paramref name="scale"/> is true.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    public static Balancing Of<T>(ReadOnlyMatrixSpan<T> a, bool scale, MatrixSpan<T> b) where T : INumberBase<T>
    {
        int[] order = Isolate(a, out int low, out int high);
        for (int j = 0; j < order.Length; j++)
        {
            Cancellation.Poll(j);
            var source = a.Column(order[j]);
            var column = b.Column(j);
            for (int i = 0; i < order.Length; i++) column[i] = source[order[i]];
        }

        // Norms must not overflow, and scaling must not push entries among the subnormals.
        int top = Math.ILogB(Norms.MaxPart(a)), ceiling = Scalar.MaxExponent<T>() - Headroom;
        int exponent = top < 0 ? SafeRange.Moderate<T>().ExponentFor(Math.ScaleB(1, top)) : Math.Max(top - ceiling, 0);
        var result = new Balancing(order, exponent) { Core = low..high };
        Scaling.Apply(b, -result.Exponent);
        if (scale) result.Scale(b, low, high);
        if (Grading.Order<T>(b[low..high, low..high]) is { } graded) result.Reorder(b, low, graded);
        return result;
    }

    /// <summary>Turns an eigenvector of B into a multiple of one of A, of moderate length.</summary>
    [MethodImpl(Jit.Optimize)]
    public void Undo(Span<Complex> vector)
    {
        using var scratch = new Scratch<Complex>(vector.Length);
        var source = scratch.Span;
        vector.CopyTo(source);
        if (_exponents is not null)
        {
            int top = int.MinValue;
            for (int i = 0; i < source.Length; i++)
            {
                if (source[i] != Complex.Zero) top = Math.Max(top, Scalar.Exponent(source[i]) + _exponents[i]);
            }

            for (int i = 0; i < source.Length; i++) source[i] = Scalar.ScaleB(source[i], _exponents[i] - top);
        }

        for (int i = 0; i < source.Length; i++) vector[_order[i]] = source[i];
    }

    /// <summary>An order in which the matrix is upper triangular outside the block low..high.</summary>
    [MethodImpl(Jit.Optimize)]
    private static int[] Isolate<T>(ReadOnlyMatrixSpan<T> a, out int low, out int high) where T : INumberBase<T>
    {
        int n = a.Rows;
        int[] order = new int[n], inRow = new int[n], inColumn = new int[n];
        for (int j = 0; j < n; j++)
        {
            Cancellation.Poll(j);
            for (int i = 0; i < n; i++)
            {
                if (i != j && !T.IsZero(a.At(i, j))) (inRow[i], inColumn[j]) = (inRow[i] + 1, inColumn[j] + 1);
            }
        }

        List<int> remaining = [.. Enumerable.Range(0, n)];
        (low, high) = (0, n);
        for (int place; (place = remaining.FindLastIndex(k => inRow[k] == 0 || inColumn[k] == 0)) >= 0;)
        {
            Cancellation.Poll(remaining.Count);
            int k = remaining[place];
            remaining.RemoveAt(place);
            order[inRow[k] == 0 ? --high : low++] = k;
            foreach (int other in remaining)
            {
                if (!T.IsZero(a.At(other, k))) inRow[other]--;
                if (!T.IsZero(a.At(k, other))) inColumn[other]--;
            }
        }

        remaining.CopyTo(order, low);
        return order;
    }

    private void Scale<T>(MatrixSpan<T> b, int low, int high) where T : INumberBase<T>
    {
        int passes = 0;
        while (passes < MostPasses && Improve(b, low, high)) passes++;
        if (LogarithmicBalance.Exponents<T>(b[low..high, low..high]) is not { } steps) return;

        // The isolated rows and columns take the extreme exponents, so that their entries can only shrink.
        int[] all =
            [.. Enumerable.Repeat(steps.Max(), low), .. steps, .. Enumerable.Repeat(steps.Min(), b.Rows - high)];
        Scaling.Apply(b, Scaling.Negated(all), all);
        _exponents = _exponents is null ? all : [.. _exponents.Zip(all, static (before, step) => before + step)];
    }

    /// <summary>Puts the indices from <paramref name="low"/> on into the given order.</summary>
    private void Reorder<T>(MatrixSpan<T> b, int low, int[] block) where T : INumberBase<T>
    {
        int[] order = [.. Enumerable.Range(0, b.Rows)];
        for (int k = 0; k < block.Length; k++) order[low + k] = low + block[k];
        var permutation = new Permutation(order);
        permutation.ApplyToColumns(permutation.ApplyToRows(Matrix.From<T>(b))).AsReadOnlySpan().CopyTo(b);
        permutation.Apply<int>(_order).CopyTo(_order, 0);
        if (_exponents is not null) _exponents = permutation.Apply<int>(_exponents);
    }

    // The norms include the diagonal, which stops the scaling before it harms the eigenvectors (James, Langou and
    // Lowery 2014).
    [MethodImpl(Jit.Optimize)]
    private bool Improve<T>(MatrixSpan<T> b, int low, int high) where T : INumberBase<T>
    {
        using var scratch = new Scratch<T>(b.Rows);
        var row = scratch.Span;
        bool changed = false;
        for (int k = low; k < high; k++)
        {
            Cancellation.ThrowIfRequested();
            var column = b.Column(k);
            for (int j = 0; j < row.Length; j++) row[j] = b[k, j];
            double down = Vectors.Norm2<T>(column[low..high]), across = Vectors.Norm2<T>(row[low..high]);
            if (down == 0 || across == 0) continue;
            int step = (int)Math.Round((Math.Log2(across) - Math.Log2(down)) / 2);
            if (step == 0) continue;
            int room = Scalar.MaxExponent<T>() - Headroom - Math.ILogB(Vectors.MaxPart<T>(step > 0 ? column : row));
            step = Math.Clamp(step, -Math.Max(room, 0), Math.Max(room, 0));
            if (Math.ScaleB(down, step) + Math.ScaleB(across, -step) >= 0.95 * (down + across)) continue;

            T diagonal = column[k];
            Vectors.ScaleB(column, step);
            Vectors.ScaleB(row, -step);
            for (int j = 0; j < row.Length; j++) b[k, j] = row[j];
            column[k] = diagonal;
            (_exponents ??= new int[row.Length])[k] += step;
            changed = true;
        }

        return changed;
    }
}

namespace NumLinAlg;

/// <summary>
/// Gaussian elimination modulo a prime, for any shape and rank: P·A = L·U with U in row echelon form. It is recursive,
/// so nearly all the work is in products, and an entry is reduced only when it joins a pivot's row or column.
/// </summary>
internal sealed class ModularLu
{
    private const int Leaf = 8;

    // Column k of L and column Pivots[k] of U end up packed in column k, as in an ordinary LU.
    private readonly Matrix<double> _factors;
    private readonly ProductSubtraction _subtract;
    private readonly int[] _swaps, _pivots;
    private readonly double[] _inversePivots;

    /// <summary>Sets aside the memory, which <see cref="Factor"/> uses again for each prime.</summary>
    public ModularLu(int rows, int columns, ProductSubtraction subtract)
    {
        int most = Math.Min(rows, columns);
        (_subtract, _factors) = (subtract, Matrix.Uninitialized<double>(rows, columns));
        (_swaps, _pivots, _inversePivots) = (new int[most], new int[most], new double[most]);
    }

    /// <summary>Subtracts left·right. The backends, which lie above this layer, supply it.</summary>
    public delegate void ProductSubtraction(
        ReadOnlyMatrixSpan<double> left, ReadOnlyMatrixSpan<double> right, MatrixSpan<double> from);

    /// <summary>Where the residues of the matrix go before each call of <see cref="Factor"/>.</summary>
    public Matrix<double> Input => _factors;

    public Modulus Modulus { get; private set; }

    public int Rank { get; private set; }

    /// <summary>The columns that do not depend on earlier ones, in ascending order.</summary>
    public int[] Pivots => _pivots[..Rank];

    /// <summary>
    /// All rows, of which the first <see cref="Rank"/> meet the pivot columns in a nonsingular block.
    /// </summary>
    public int[] RowOrder => [.. Permutation.FromSwaps(_swaps.AsSpan(0, Rank), _factors.Rows)];

    /// <summary>How many leading square blocks are nonsingular before the first that is not.</summary>
    public int NonsingularLeadingBlocks =>
        Enumerable.Range(0, Rank).TakeWhile(k => _swaps[k] == k && _pivots[k] == k).Count();

    public void Factor(Modulus modulus)
    {
        (Modulus, Rank) = (modulus, 0);
        FactorColumns(_factors, 0, _factors.Columns);
    }

    public double Determinant()
    {
        if (Rank < _factors.Rows) return 0;
        double product = Permutation.SignOfSwaps(_swaps);
        for (int k = 0; k < Rank; k++) product = Modulus.Reduce(product * _factors[k, k]);
        return product;
    }

    /// <summary>
    /// The inverse of the block where the first <see cref="Rank"/> rows of <see cref="RowOrder"/> meet the pivot
    /// columns.
    /// </summary>
    public Matrix<double> InvertPivotBlock()
    {
        var inverse = Matrix.Identity<double>(Rank);
        SolveLower(0, inverse);
        SolveUpper(0, inverse);
        return inverse;
    }

    private static int Half(int length) => (length / 2 + Leaf - 1) / Leaf * Leaf;

    private void FactorColumns(MatrixSpan<double> a, int start, int end)
    {
        int top = Rank;
        if (top == a.Rows) return;
        if (end - start <= Leaf)
        {
            Cancellation.ThrowIfRequested();
            for (int j = start; j < end && Rank < a.Rows; j++) FactorColumn(a, top, j);
            return;
        }

        int middle = start + Half(end - start);
        FactorColumns(a, start, middle);
        SolveLower(top, a[top..Rank, middle..end]);
        _subtract(a[Rank.., top..Rank], a[top..Rank, middle..end], a[Rank.., middle..end]);
        FactorColumns(a, middle, end);
    }

    /// <summary>
    /// Applies the pivots from <paramref name="top"/> on to column j, then takes a pivot from it if it has one.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    private void FactorColumn(MatrixSpan<double> a, int top, int j)
    {
        var column = a.Column(j);
        for (int k = top; k < Rank; k++)
        {
            column[k] = Modulus.Reduce(column[k]);
            Vectors.AddScaled(-column[k], a.Column(k)[(k + 1)..], column[(k + 1)..]);
        }

        Modulus.Reduce(column[Rank..]);
        int row = Rank;
        while (row < column.Length && column[row] == 0) row++;
        if (row == column.Length) return;

        if (row != Rank) Blocks.SwapRows(a, Rank, row);
        (_swaps[Rank], _pivots[Rank], _inversePivots[Rank]) = (row, j, Modulus.Invert(column[Rank]));
        Modulus.Scale(_inversePivots[Rank], column[(Rank + 1)..]);
        if (j != Rank) column.CopyTo(a.Column(Rank));
        Rank++;
    }

    /// <summary>B ← L⁻¹·B, for the diagonal block of L that starts at <paramref name="top"/>.</summary>
    [MethodImpl(Jit.Optimize)]
    private void SolveLower(int top, MatrixSpan<double> b)
    {
        var l = _factors.AsReadOnlySpan().Slice(top, top, b.Rows, b.Rows);
        if (b.Rows > Leaf)
        {
            int half = Half(b.Rows);
            SolveLower(top, b[..half, ..]);
            _subtract(l[half.., ..half], b[..half, ..], b[half.., ..]);
            SolveLower(top + half, b[half.., ..]);
            return;
        }

        // Taking one row at a time across all columns keeps the reductions independent of each other.
        var modulus = Modulus;
        for (int k = 0; k < b.Rows; k++)
        {
            var multipliers = l.Column(k);
            for (int j = 0; j < b.Columns; j++)
            {
                var x = b.Column(j);
                double solved = x[k] = modulus.Reduce(x[k]);
                for (int i = k + 1; i < x.Length; i++) x[i] -= solved * multipliers[i];
            }
        }
    }

    /// <summary>B ← U⁻¹·B, for the diagonal block of U that starts at <paramref name="top"/>.</summary>
    [MethodImpl(Jit.Optimize)]
    private void SolveUpper(int top, MatrixSpan<double> b)
    {
        var u = _factors.AsReadOnlySpan().Slice(top, top, b.Rows, b.Rows);
        if (b.Rows > Leaf)
        {
            int half = Half(b.Rows);
            SolveUpper(top + half, b[half.., ..]);
            _subtract(u[..half, half..], b[half.., ..], b[..half, ..]);
            SolveUpper(top, b[..half, ..]);
            return;
        }

        var modulus = Modulus;
        for (int k = b.Rows - 1; k >= 0; k--)
        {
            var above = u.Column(k)[..k];
            for (int j = 0; j < b.Columns; j++)
            {
                var x = b.Column(j);
                double solved = x[k] = modulus.Reduce(modulus.Reduce(x[k]) * _inversePivots[top + k]);
                for (int i = 0; i < above.Length; i++) x[i] -= solved * above[i];
            }
        }
    }
}

namespace NumLinAlg;

/// <summary>
/// A square block A that is used as a pivot, equilibrated and factored once. Its neighbours are scaled to match, so a
/// result is in range whenever it can be.
/// </summary>
internal sealed class PivotBlock<T>(Matrix<T> a) where T : INumberBase<T>
{
    private readonly SquareSystem<T> _system = SquareSystem<T>.Of(a);

    public bool IsSingular => _system.HasZeroPivot;

    public bool IsSingularToRounding => _system.IsSingularToWorkingPrecision();

    public int ZeroPivot => _system.Factors.ZeroPivot;

    public ScaledProduct<T> Determinant => _system.Determinant();

    /// <summary>
    /// The leading block of order p of a checked matrix, refused if it is singular to working precision.
    /// </summary>
    public static PivotBlock<T> Leading(Matrix<T> a, int p, string description)
    {
        var block = new PivotBlock<T>(a[..p, ..p]);
        return block.IsSingularToRounding ? throw block.Refusal(description) : block;
    }

    /// <summary>The sizes of the diagonal blocks of a matrix of the given order, as ranges.</summary>
    public static Range[] Partition(int order, ReadOnlySpan<int> blockSizes)
    {
        int[] sizes = blockSizes.ToArray();
        if (sizes.Any(static size => size < 1) || sizes.Sum(static size => (long)size) != order)
            throw new ArgumentException(
                $"Block sizes must be positive and add up to {order}, but they are [{string.Join(", ", sizes)}].",
                nameof(blockSizes));
        var ranges = new Range[sizes.Length];
        for (int k = 0, start = 0; k < sizes.Length; start += sizes[k++]) ranges[k] = start..(start + sizes[k]);
        return ranges;
    }

    public SingularMatrixException Refusal(string description, int? index = null) => new(
        FormattableString.Invariant(
            $"{description} is singular to working precision: 1/κ is about {_system.ReciprocalCondition:G3}."),
        _system.ReciprocalCondition, index);

    public Matrix<T> Inverse() => _system.Inverse();

    /// <summary>X ← A⁻¹·X or A⁻*·X. What has overflowed stays not finite.</summary>
    public void Solve(MatrixSpan<T> x, bool adjoint)
    {
        if (!double.IsFinite(Norms.MaxPart<T>(x))) return;
        var (rows, columns) = (_system.Scale.Rows, _system.Scale.Columns);
        ScaledSolve.Run<T>(
            Matrix.From<T>(x), x, adjoint ? columns : rows, adjoint ? rows : columns, 0,
            (b, solution) => _system.Factors.SolveInto(b, solution, adjoint));
    }

    /// <summary>C·A⁻¹.</summary>
    public Matrix<T> DivideRight(Matrix<T> below)
    {
        var adjoint = below.ConjugateTranspose();
        Solve(adjoint, adjoint: true);
        return adjoint.ConjugateTranspose();
    }

    /// <summary>A⁻¹·B and the Schur complement D − C·A⁻¹·B of the finite matrix [A B; C D].</summary>
    public (Matrix<T> Quotient, Matrix<T> Complement) Eliminate(Matrix<T> whole)
    {
        int p = _system.Order, reach = Scalar.MaxExponent<T>() / 4;
        var range = SafeRange.Between(-reach, reach);
        var right = new RowScaling<T>(_system.Scale.Rows).Apply(whole[..p, p..], range, out int[] columnShifts);
        var below = new RowScaling<T>(_system.Scale.Columns)
            .Apply(whole[p.., ..p].Transpose(), range, out int[] rowShifts);
        var quotient = _system.Factors.Solve(right);
        var product = below.Multiply(quotient, Transposition.Transpose);
        Scaling.Apply<T>(product, rowShifts.Any(static e => e != 0) ? rowShifts : null, columnShifts);
        _system.Unscale(quotient, columnShifts);
        return (quotient, whole[p.., p..] - product);
    }
}

namespace NumLinAlg;

/// <summary>
/// A ≈ U·T·V* for an m×n matrix of numerical rank r, where U and V have r orthonormal columns and T is upper triangular
/// and nonsingular. The solves take any shape and give the least-squares solution of minimum norm for U·T·V*, whose
/// condition is also the one estimated. <c>Inverse</c> throws <see cref="SingularMatrixException"/> when r &lt; n.
/// </summary>
/// <typeparam name="TElement">The element type.</typeparam>
public sealed class CompleteOrthogonalFactorization<TElement> : Factorization<TElement>
    where TElement : INumberBase<TElement>
{
    private readonly PivotedQrFactorization<TElement> _qr;
    private readonly Matrix<TElement> _core, _rightReflectors;
    private readonly TElement[] _rightTau;
    private readonly int[] _swaps;
    private Matrix<TElement>? _u, _t, _v;

    internal CompleteOrthogonalFactorization(PivotedQrFactorization<TElement> qr, int rank)
        : base(qr.Rows, qr.Columns, qr.Scale)
    {
        (_qr, Rank, _swaps) = (qr, rank, qr.ColumnPermutation.ToSwaps());
        var r = Blocks.Triangular<TElement>(qr.Factors[..rank, ..], Triangle.Upper);
        if (rank == Columns)
        {
            (_core, _rightReflectors, _rightTau) = (r, Matrix.Zeros<TElement>(Columns, 0), []);
            return;
        }

        // With J the reversal of order r, [R₁₁ R₁₂]*·J = Z·S gives [R₁₁ R₁₂] = (J·S*·J)·(Z·J)*, and J·S*·J is upper.
        var flipped = _rightReflectors = Matrix.Uninitialized<TElement>(Columns, rank);
        Blocks.Transpose<TElement>(r, flipped, conjugate: true);
        ReverseColumns(flipped);
        Kernels.Qr<TElement>(flipped, _rightTau = new TElement[rank]);
        _core = Matrix.Create(
            rank, rank, (i, j) => i <= j ? Scalar.Conjugate(flipped[rank - 1 - j, rank - 1 - i]) : TElement.Zero);
    }

    /// <summary>r.</summary>
    public int Rank { get; }

    /// <summary>The m×r left factor: an orthonormal basis of the column space.</summary>
    public Matrix<TElement> U => (_u ??= FormU()).Lend();

    /// <summary>The r×r upper triangular factor.</summary>
    public Matrix<TElement> T => (_t ??= FormT()).Lend();

    /// <summary>The n×r right factor: an orthonormal basis of the column space of A*.</summary>
    public Matrix<TElement> V => (_v ??= FormRight(0, Rank)).Lend();

    internal override int ZeroPivot => Substitution.FirstZeroPivot<TElement>(_core);

    /// <summary>An orthonormal basis of the null space, n×(n − r), in O(nr(n − r)) operations.</summary>
    public Matrix<TElement> NullSpace(CancellationToken cancellationToken = default)
    {
        using var scope = Cancellation.Enter(cancellationToken);
        return FormRight(Rank, Columns - Rank);
    }

    /// <summary>The n×m matrix V·T⁻¹·U*, in O(mnr) operations.</summary>
    public Matrix<TElement> PseudoInverse(CancellationToken cancellationToken = default)
    {
        using var scope = Cancellation.Enter(cancellationToken);
        var x = Matrix.Zeros<TElement>(Columns, Rows);
        Blocks.Transpose<TElement>(U, x[..Rank, ..], conjugate: true);
        SolveCore(Transposition.None, x[..Rank, ..]);
        ApplyRight(x);
        Scaling.Apply<TElement>(x, -_qr.Exponent);
        return x;
    }

    private protected override void RequireSolvableShape()
    {
    }

    private protected override void SolveScaled(ReadOnlyMatrixSpan<TElement> b, MatrixSpan<TElement> x, bool adjoint)
    {
        using var scratch = new Scratch<TElement>(b.Rows, b.Columns);
        var rotated = scratch.Matrix;
        b.CopyTo(rotated);
        if (adjoint) ApplyRightAdjoint(rotated);
        else ApplyLeft(adjoint: true, rotated);
        rotated[..Rank, ..].CopyTo(x[..Rank, ..]);
        x[Rank.., ..].Fill(TElement.Zero);
        SolveCore(adjoint ? Transposition.ConjugateTranspose : Transposition.None, x[..Rank, ..]);
        if (adjoint) ApplyLeft(adjoint: false, x);
        else ApplyRight(x);
    }

    private protected override ScaledProduct<TElement> ScaledDeterminant() =>
        _qr.FullDeterminant().ScaleB(-(long)_qr.Exponent * Columns);

    private protected override Matrix<TElement> Finish(Matrix<TElement> inverse) => Rank == Columns
        ? inverse
        : throw new SingularMatrixException(
            $"The matrix has rank {Rank} of {Columns}. Use PseudoInverse, or LeastSquares for the shortest solution.");

    private static void ReverseColumns(MatrixSpan<TElement> a)
    {
        for (int j = 0; j < a.Columns / 2; j++) Vectors.Swap(a.Column(j), a.Column(a.Columns - 1 - j));
    }

    private void SolveCore(Transposition form, MatrixSpan<TElement> x) =>
        Kernels.SolveTriangular<TElement>(Side.Left, Triangle.Upper, form, false, _core, x);

    private void ApplyLeft(bool adjoint, MatrixSpan<TElement> x) =>
        Kernels.ApplyQ<TElement>(_qr.Factors[.., ..Rank], _qr.Tau.AsSpan(..Rank), adjoint, x);

    /// <summary>X ← [V N]·X, where N spans the null space.</summary>
    private void ApplyRight(MatrixSpan<TElement> x)
    {
        for (int j = 0; j < x.Columns; j++) x.Column(j)[.._rightTau.Length].Reverse();
        Kernels.ApplyQ<TElement>(_rightReflectors, _rightTau, adjoint: false, x);
        Blocks.SwapRows(x, _swaps, undo: true);
    }

    private void ApplyRightAdjoint(MatrixSpan<TElement> x)
    {
        Blocks.SwapRows(x, _swaps);
        Kernels.ApplyQ<TElement>(_rightReflectors, _rightTau, adjoint: true, x);
        for (int j = 0; j < x.Columns; j++) x.Column(j)[.._rightTau.Length].Reverse();
    }

    private Matrix<TElement> FormRight(int first, int count)
    {
        var columns = Matrix.Zeros<TElement>(Columns, count);
        for (int j = 0; j < count; j++) columns[first + j, j] = TElement.One;
        ApplyRight(columns);
        return columns;
    }

    private Matrix<TElement> FormU()
    {
        var u = Matrix.Uninitialized<TElement>(Rows, Rank);
        Kernels.FormQ<TElement>(_qr.Factors[.., ..Rank], _qr.Tau.AsSpan(..Rank), u);
        return u;
    }

    private Matrix<TElement> FormT()
    {
        var t = _core.Clone();
        Scaling.Apply<TElement>(t, _qr.Exponent);
        return t;
    }
}

namespace NumLinAlg;

/// <summary>
/// Least squares subject to p independent equations C·x = d (Lawson and Hanson 1974, chapter 20). With C* = Q·R and
/// x = Q·z, the equations fix the first p entries of z, and an ordinary fit gives the others.
/// </summary>
internal sealed class NullSpaceMethod<T> where T : INumberBase<T>
{
    // In these, unknown k is number _order[k] of the caller's, times 2^(_exponents[k] − _shift).
    private readonly Matrix<T> _a, _c;
    private readonly T[] _y, _d;
    private readonly int[] _order, _exponents;
    private readonly int _shift;
    private readonly PivotedQrFactorization<T> _qr;

    private NullSpaceMethod(Matrix<T> a, ReadOnlySpan<T> y, Matrix<T> c, T[] d, int[] columnExponents)
    {
        int[] rowExponents =
            [.. Enumerable.Range(0, c.Rows).Select(i => Scaling.TopExponent<T>(c.Row(i), columnExponents) ?? 0)];
        (a, c) = (a.Clone(), c.Clone());
        Scaling.Apply<T>(a, null, Scaling.Negated(columnExponents));
        Scaling.Apply<T>(c, Scaling.Negated(rowExponents), Scaling.Negated(columnExponents));

        // With its longest rows first, pivoted QR of C* is accurate row by row (Cox and Higham 1998).
        _order = [.. Enumerable.Range(0, c.Columns).OrderByDescending(j => Vectors.MaxPart<T>(c.Column(j)))];
        _exponents = Array.ConvertAll(_order, j => columnExponents[j]);
        var permutation = new Permutation(_order);
        (_a, _c) = (permutation.ApplyToColumns(a), permutation.ApplyToColumns(c));
        _qr = _c.ConjugateTranspose().PivotedQr(cancellationToken: Cancellation.Token);

        int?[] tops = [Scaling.TopExponent(y, null), Scaling.TopExponent<T>(d, rowExponents)];
        _shift = tops.Max() ?? 0;
        _y = [.. y];
        Vectors.ScaleB<T>(_y, -_shift);
        _d = [.. d.Select((value, i) => Scalar.ScaleB(value, -_shift - rowExponents[i]))];
    }

    public static T[] Solve(Matrix<T> a, ReadOnlySpan<T> y, Matrix<T> c, T[] d)
    {
        // Columns of equal size give the best accuracy, but would change which solution is the shortest.
        T[] x = new NullSpaceMethod<T>(a, y, c, d, FitInput.ColumnExponents(a)).Solve(out bool isUnique);
        if (isUnique) return x;
        int[] uniform = [.. Enumerable.Repeat(SafeRange.Unit.ExponentFor(Norms.MaxPart<T>(a)), a.Columns)];
        return new NullSpaceMethod<T>(a, y, c, d, uniform).Solve(out _);
    }

    private T[] Solve(out bool isUnique)
    {
        var x = new T[_a.Columns];
        MoveOntoConstraints(x);

        // What the constraints leave of A may be mere rounding, so its rank is judged against the whole of A.
        var reduced = _qr.ApplyQConjugateTransposed(_a.ConjugateTranspose())[_c.Rows.., ..].ConjugateTranspose();
        double noise = Widening.RankTolerance<T>(null, _a.Rows + 4, _a.Columns + 4) * Norms.Frobenius<T>(_a);
        double norm = Norms.Frobenius<T>(reduced), tolerance = norm > noise ? noise / norm : 1;
        var fit = reduced.LeastSquares(FitInput.Residual<T>(_a, x, _y), tolerance, Cancellation.Token);
        isUnique = fit.Rank == reduced.Columns;
        T[] step = [.. new T[_c.Rows], .. fit.X];
        Vectors.AddScaled<T>(T.One, _qr.ApplyQ(step), x);
        MoveOntoConstraints(x);

        var result = new T[x.Length];
        for (int k = 0; k < x.Length; k++) result[_order[k]] = Scalar.ScaleB(x[k], _shift - _exponents[k]);
        return result;
    }

    /// <summary>Adds to x the shortest step after which C·x = d.</summary>
    private void MoveOntoConstraints(T[] x)
    {
        T[] defect = FitInput.Residual<T>(_c, x, _d), step = new T[x.Length];
        for (int i = 0; i < defect.Length; i++) step[i] = defect[_qr.ColumnPermutation[i]];
        var leading = MatrixSpan<T>.OfColumn(step.AsSpan(..defect.Length));
        Kernels.SolveTriangular<T>(Side.Left, Triangle.Upper, Transposition.ConjugateTranspose, false, _qr.R, leading);
        Vectors.AddScaled<T>(T.One, _qr.ApplyQ(step), x);
    }
}

namespace NumLinAlg;

/// <summary>Puts each factorization in the form X·diag(D)·Y*.</summary>
internal static class RevealingForms
{
    public static RevealingForm<T> Of<T>(Matrix<T> a, RankMethod method, double? tolerance, int seed)
        where T : INumberBase<T> => method switch
        {
            RankMethod.Svd => Of(a.Svd().Scaled),
            RankMethod.PivotedQr => Of(a.PivotedQr()),
            RankMethod.RandomizedQr => Of(a.RandomizedQr(seed: seed)),
            RankMethod.StrongQr => Of(a.StrongQr(tolerance: tolerance)),
            RankMethod.StrongLu => Of(a.StrongLu(tolerance: tolerance)),
            RankMethod.Qr => Scaled(a, copy => Of(copy.Qr())),
            RankMethod.Lu => Scaled(a, copy => Of(copy.Lu())),
            RankMethod.RookLu => Scaled(a, copy => Of(copy.Lu(Pivoting.Rook))),
            RankMethod.CompleteLu => Scaled(a, copy => Of(copy.Lu(Pivoting.Complete))),

            // V is square, so a wide matrix is cheaper to factor as its adjoint.
            _ when a.Rows < a.Columns => Scaled(a, copy => OfUtv(copy.ConjugateTranspose(), tolerance).Adjoint()),
            _ => Scaled(a, copy => OfUtv(copy, tolerance)),
        };

    public static RevealingForm<T> Of<T>(QrFactorization<T> qr) where T : INumberBase<T>
    {
        if (qr is not PivotedQrFactorization<T> pivoted)
            return OfUpper(qr.Rows, qr.R, null, kept => Select(qr.Q, kept));
        var r = Blocks.Triangular<T>(qr.Factors[..qr.Tau.Length, ..], Triangle.Upper);
        var form = OfUpper(qr.Rows, r, pivoted.ColumnPermutation, kept => Select(qr.Q, kept));
        return form with { Exponent = pivoted.Exponent, Residual = form.Residual + pivoted.ScaledResidualNorm };
    }

    public static RevealingForm<T> Of<T>(LuFactorization<T> lu) where T : INumberBase<T> =>
        OfLu(lu.L, lu.U, lu.RowPermutation, lu.ColumnPermutation);

    public static RevealingForm<T> Of<T>(StrongLuFactorization<T> lu) where T : INumberBase<T>
    {
        var upper = Blocks.Triangular<T>(lu.Factors[..lu.L.Columns, ..], Triangle.Upper);
        return OfLu(lu.L, upper, lu.RowPermutation, lu.ColumnPermutation) with { Exponent = lu.Exponent };
    }

    /// <summary>A copy of the given columns, in the given order.</summary>
    public static Matrix<T> Select<T>(Matrix<T> a, int[] columns) where T : INumberBase<T>
    {
        var result = Matrix.Uninitialized<T>(a.Rows, columns.Length);
        for (int j = 0; j < columns.Length; j++)
            a.AsReadOnlySpan().Column(columns[j]).CopyTo(result.AsSpan().Column(j));
        return result;
    }

    private static RevealingForm<T> Scaled<T>(Matrix<T> a, Func<Matrix<T>, RevealingForm<T>> factor)
        where T : INumberBase<T>
    {
        InputScale.CopyUniformly(a, out var copy, out int exponent);
        var form = factor(copy);
        return form with { Exponent = form.Exponent + exponent };
    }

    private static RevealingForm<T> Of<T>(ScaledSvd<T> svd) where T : INumberBase<T>
    {
        double[] values = [.. svd.Values.Where(value => value > 0)];
        Matrix<T> left = svd.U[.., ..values.Length], right = svd.V[.., ..values.Length];
        return new(left.Rows, right.Rows, values, svd.Exponent, null, null, () => left, () => right);
    }

    // Rotations leave the negligible block of T in no order, and perhaps with a zero pivot; pivoting mends both.
    private static RevealingForm<T> OfUtv<T>(Matrix<T> a, double? tolerance) where T : INumberBase<T>
    {
        var utv = new UtvWork<T>(a, tolerance, keepLeft: true);
        var core = Of(utv.R.PivotedQr());
        return core with
        {
            Rows = a.Rows,
            Exponent = core.Exponent + utv.Exponent,
            FormX = () => utv.U! * core.FormX(),
            FormY = () => utv.V * core.FormY(),
        };
    }

    private static RevealingForm<T> OfLu<T>(Matrix<T> lower, Matrix<T> upper, Permutation rows, Permutation columns)
        where T : INumberBase<T>
    {
        int[] kept = NonzeroPivots(upper);
        var form = OfUpper(lower.Rows, upper, columns, _ => rows.Inverse().ApplyToRows(Select(lower, kept)));
        return form with
        {
            Left = Trapezoid(Select(lower, kept), kept),
            Residual = form.Residual == 0 ? 0 : form.Residual * Norms.Frobenius<T>(lower),
        };
    }

    /// <summary>Takes the pivots out of the rows of an upper trapezoid, leaving out the rows that are zero.</summary>
    private static RevealingForm<T> OfUpper<T>(
        int rows, Matrix<T> upper, Permutation? columns, Func<int[], Matrix<T>> formX) where T : INumberBase<T>
    {
        int[] kept = NonzeroPivots(upper);
        double[] pivots = RankRule.Pivots<T>(upper, upper.Rows);
        var adjoint = upper.ConjugateTranspose();
        double negligible = Scalar.Eps<T>() * Norms.MaxPart<T>(upper), residual = 0;
        if (!double.IsFinite(negligible))
            throw new OverflowException(
                "A factor is out of range. Call RankRevealing on the matrix, which scales it first.");
        for (int i = 0; i < pivots.Length; i++)
        {
            var row = adjoint.AsSpan().Column(i);
            if (pivots[i] > 0) Vectors.Divide(row, Scalar.FromReal<T>(pivots[i]));
            double norm = Vectors.Norm2<T>(row);
            if (pivots[i] > 0 ? !double.IsFinite(norm) : norm > negligible) throw NoSuchForm(i);
            if (pivots[i] == 0) residual = Scalar.Hypot(residual, norm);
        }

        var right = Trapezoid(Select(adjoint, kept), kept);
        return new(rows, upper.Columns, [.. kept.Select(i => pivots[i])], 0, null, right, () => formX(kept), FormY)
        {
            Residual = residual,
        };

        Matrix<T> FormY()
        {
            int[] order = KeptFirst(kept, right.Columns);
            return new Permutation(columns is null ? order : [.. order.Select(j => columns[j])])
                .Inverse().ApplyToRows(right.ConjugateTranspose());
        }
    }

    /// <summary>The adjoint of some columns of a lower trapezoid, reordered so as to be an upper trapezoid.</summary>
    private static Matrix<T> Trapezoid<T>(Matrix<T> selected, int[] kept) where T : INumberBase<T> =>
        Select(selected.ConjugateTranspose(), KeptFirst(kept, selected.Rows));

    private static int[] KeptFirst(int[] kept, int count) => [.. kept, .. Enumerable.Range(0, count).Except(kept)];

    private static int[] NonzeroPivots<T>(Matrix<T> upper) where T : INumberBase<T> =>
        [.. Enumerable.Range(0, upper.Rows).Where(i => !T.IsZero(upper[i, i]))];

    private static SingularMatrixException NoSuchForm(int index) => new(
        $"Without column pivoting this matrix has no form X·diag(D)·Y*: pivot {index} vanishes and the rest of " +
        "its row does not. Use RankMethod.PivotedQr, RankMethod.CompleteLu or RankMethod.Svd.",
        index: index);
}

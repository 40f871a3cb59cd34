namespace NumLinAlg;

/// <summary>A matrix under ordinary arithmetic, in the working precision.</summary>
internal readonly record struct PlainMatrix<T>(Matrix<T> Value) : IMatrixAlgebra<PlainMatrix<T>>
    where T : INumberBase<T>
{
    public static PlainMatrix<T> operator *(PlainMatrix<T> left, PlainMatrix<T> right) => new(left.Value * right.Value);

    public static PlainMatrix<T> Combine(
        double constant, ReadOnlySpan<double> weights, params ReadOnlySpan<PlainMatrix<T>> terms)
    {
        var result = Matrix.Uninitialized<T>(terms[0].Value.Rows, terms[0].Value.Columns);
        var sum = result.AsSpan();
        for (int j = 0; j < sum.Columns; j++)
        {
            Cancellation.Poll(j);
            var column = sum.Column(j);
            column.Clear();
            for (int k = 0; k < terms.Length; k++)
                Vectors.AddScaled(Scalar.FromReal<T>(weights[k]), terms[k].Value.AsReadOnlySpan().Column(j), column);
            if (constant != 0) column[j] += Scalar.FromReal<T>(constant);
        }

        return new(result);
    }

    /// <inheritdoc/>
    /// <remarks>
    /// Entries that are not finite give a result that is not, which the caller reports as an overflow.
    /// </remarks>
    public Func<PlainMatrix<T>, PlainMatrix<T>> Factor()
    {
        var lu = Value.Clone();
        var swaps = new int[lu.Rows];
        bool usable = double.IsFinite(Norms.MaxPart<T>(lu));
        if (usable && !Kernels.Lu<T>(lu, swaps)) Kernels.LuManaged<T>(lu = Value.Clone(), swaps);
        usable &= Substitution.FirstZeroPivot<T>(lu) < 0;
        return b =>
        {
            var x = b.Value.Clone();
            if (usable) Kernels.LuSolve<T>(lu, swaps, Transposition.None, x);
            else x.AsSpan().Fill(Scalar.FromReal<T>(double.NaN));
            return new(x);
        };
    }
}

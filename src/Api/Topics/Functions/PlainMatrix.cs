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
        return new PlainMatrix<T>(result).Overwrite(constant, weights, terms);
    }

    /// <summary>As <see cref="Combine"/>, into this matrix, which must not be among the terms.</summary>
    public PlainMatrix<T> Overwrite(
        double constant, ReadOnlySpan<double> weights, params ReadOnlySpan<PlainMatrix<T>> terms)
    {
        int tasks = Team.TasksFor((double)Value.Rows * Value.Columns * terms.Length / 4000);
        Team.Run(tasks, new Combination(constant, weights, terms, Value, tasks));
        return this;
    }

    /// <summary>This matrix becomes left·right, plus itself if <paramref name="add"/>.</summary>
    public PlainMatrix<T> OverwriteByProduct(PlainMatrix<T> left, PlainMatrix<T> right, bool add = false)
    {
        const Transposition Plain = Transposition.None;
        Kernels.Multiply<T>(T.One, left.Value, Plain, right.Value, Plain, add ? T.One : T.Zero, Value);
        return this;
    }

    /// <inheritdoc/>
    /// <remarks>
    /// Entries that are not finite give a result that is not, which the caller reports as an overflow.
    /// </remarks>
    public Func<PlainMatrix<T>, PlainMatrix<T>> Factor()
    {
        var solve = FactorInto(Matrix.Uninitialized<T>(Value.Rows, Value.Columns));
        return b => solve(new(b.Value.Clone()));
    }

    /// <summary>As <see cref="Factor"/>, with the factors in a given matrix. The map overwrites its argument.</summary>
    public Func<PlainMatrix<T>, PlainMatrix<T>> FactorInto(Matrix<T> lu)
    {
        var swaps = new int[lu.Rows];
        Value.AsReadOnlySpan().CopyTo(lu);
        bool usable = double.IsFinite(Norms.MaxPart<T>(lu));
        if (usable && !Kernels.Lu<T>(lu, swaps))
        {
            Value.AsReadOnlySpan().CopyTo(lu);
            Kernels.LuManaged<T>(lu, swaps);
        }

        usable &= Substitution.FirstZeroPivot<T>(lu) < 0;
        return x =>
        {
            if (usable) Kernels.LuSolve<T>(lu, swaps, Transposition.None, x.Value);
            else x.Value.AsSpan().Fill(Scalar.FromReal<T>(double.NaN));
            return x;
        };
    }

    /// <summary>Each task takes a share of the columns.</summary>
    private readonly ref struct Combination(
        double constant, ReadOnlySpan<double> weights, ReadOnlySpan<PlainMatrix<T>> terms, MatrixSpan<T> sum, int tasks)
        : IJob
    {
        private readonly ReadOnlySpan<double> _weights = weights;
        private readonly ReadOnlySpan<PlainMatrix<T>> _terms = terms;
        private readonly MatrixSpan<T> _sum = sum;

        public void Run(int task)
        {
            var share = Team.Share(_sum.Columns, task, tasks);
            for (int j = share.Start.Value; j < share.End.Value; j++)
            {
                Cancellation.Poll(j);
                var column = _sum.Column(j);
                column.Clear();
                for (int k = 0; k < _terms.Length; k++)
                {
                    var term = _terms[k].Value.AsReadOnlySpan().Column(j);
                    Vectors.AddScaled(Scalar.FromReal<T>(_weights[k]), term, column);
                }

                if (constant != 0) column[j] += Scalar.FromReal<T>(constant);
            }
        }
    }
}

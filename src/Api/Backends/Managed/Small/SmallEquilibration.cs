namespace NumLinAlg;

/// <summary>
/// Â = diag(Rows)·A·diag(Columns), by powers of two that bring the largest entry of every row and column near 1 (van
/// der Sluis 1969). It is the first scaling that the general solver tries, for matrices whose entries are all moderate.
/// </summary>
/// <param name="order">The order of the matrix.</param>
/// <param name="storage">Room for 2·order factors.</param>
internal readonly unsafe struct SmallEquilibration<T>(int order, double* storage) where T : INumberBase<T>
{
    public double* Rows => storage;

    public double* Columns => storage + order;

    /// <summary>Whether every entry is zero or moderate, so that no scaled one leaves the range.</summary>
    [MethodImpl(Jit.Optimize)]
    public static bool CanScale(ReadOnlyMatrixSpan<T> a)
    {
        for (int j = 0; j < a.Columns; j++)
        {
            foreach (T entry in a.Column(j))
            {
                if (!FastPathLimits.IsModerate<T>(Scalar.Abs1(entry)) && !T.IsZero(entry)) return false;
            }
        }

        return true;
    }

    /// <summary>
    /// Finds the factors and writes Â, for a matrix with no zero row or column. Rows or columns go first, whichever
    /// differ more: if only one kind was given units, that undoes them.
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    public void Apply(ReadOnlyMatrixSpan<T> a, bool columnsFirst, MatrixSpan<T> scaled)
    {
        int n = order;
        double* rows = Rows, columns = Columns;
        fixed (T* entries = a)
        {
            nint stride = a.LeadingDimension;
            for (int i = 0; i < n; i++) rows[i] = columns[i] = 1;
            for (int j = 0; columnsFirst && j < n; j++) columns[j] = FactorFor(entries + j * stride, 1, rows);
            for (int i = 0; i < n; i++) rows[i] = FactorFor(entries + i, stride, columns);
            for (int j = 0; j < n; j++)
            {
                T* source = entries + j * stride;
                columns[j] = FactorFor(source, 1, rows);
                var column = scaled.Column(j);
                for (int i = 0; i < column.Length; i++) column[i] = Scalar.Multiply(source[i], rows[i] * columns[j]);
            }
        }
    }

    /// <summary>X ← diag(factors)·B.</summary>
    [MethodImpl(Jit.Optimize)]
    public static void ScaleRows(double* factors, ReadOnlyMatrixSpan<T> b, MatrixSpan<T> x)
    {
        for (int j = 0; j < b.Columns; j++)
        {
            var source = b.Column(j);
            var target = x.Column(j);
            for (int i = 0; i < source.Length; i++) target[i] = Scalar.Multiply(source[i], factors[i]);
        }
    }

    /// <summary>Whether each solution for Â is within <see cref="Scaling.SafeMagnification{T}"/>.</summary>
    [MethodImpl(Jit.Optimize)]
    public bool IsSafeToUnscale(ReadOnlyMatrixSpan<T> x)
    {
        double largestFactor = Largest(Columns);
        for (int j = 0; j < x.Columns; j++)
        {
            double scaled = 0, unscaled = 0;
            for (int i = 0; i < order; i++)
            {
                double size = Scalar.MaxPart(x.At(i, j));
                (scaled, unscaled) = (double.MaxNative(scaled, size), double.MaxNative(unscaled, size * Columns[i]));
            }

            if (scaled * largestFactor > Scaling.SafeMagnification<T>() * unscaled) return false;
        }

        return true;
    }

    /// <summary>Turns Â⁻¹ into A⁻¹; false past <see cref="Scaling.SafeMagnificationOfInverse{T}"/>.</summary>
    [MethodImpl(Jit.Optimize)]
    public bool TryUnscaleInverse(MatrixSpan<T> x)
    {
        double magnified = Norms.MaxPart<T>(x) * Largest(Rows) * Largest(Columns);
        for (int j = 0; j < order; j++)
        {
            var column = x.Column(j);
            for (int i = 0; i < column.Length; i++) column[i] = Scalar.Multiply(column[i], Columns[i] * Rows[j]);
        }

        return magnified <= Scaling.SafeMagnificationOfInverse<T>() * Norms.MaxPart<T>(x);
    }

    private double Largest(double* factors) => Vectors.MaxPart(new ReadOnlySpan<double>(factors, order));

    /// <summary>The power of two that brings the largest weighted entry of a row or column between 1 and 2.</summary>
    [MethodImpl(Jit.Inline)]
    private double FactorFor(T* line, nint step, double* weights)
    {
        double largest = 0;
        for (nint k = 0; k < order; k++)
            largest = double.MaxNative(largest, Scalar.MaxPart(line[k * step]) * weights[k]);
        return 1 / FastPathLimits.PowerOfTwoBelow(largest);
    }
}

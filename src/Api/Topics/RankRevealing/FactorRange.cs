namespace NumLinAlg;

/// <summary>The condition number of a factor, and an interval that holds all its singular values.</summary>
internal readonly record struct FactorRange(double Condition, double Least, double Most)
{
    private const double EstimateAccuracy = 1e-3;
    private const int KrylovSteps = 16;

    // Up to this many rows the singular values cost no more than an estimate, and cannot miss.
    /// <summary>For an upper trapezoid with a nonzero diagonal, or for an orthonormal factor if null.</summary>
    public static FactorRange Of<T>(Matrix<T>? upper, bool estimate) where T : INumberBase<T> =>
        upper is null || upper.IsEmpty ? new(1, 1, 1)
        : estimate && upper.Rows > Tuning.ExactSingularValueRows ? Estimate(upper)
        : Find(upper);

    private static FactorRange Find<T>(Matrix<T> upper) where T : INumberBase<T>
    {
        double[] values = upper.SingularValues();
        double most = values[0], least = values[^1], error = Scalar.Eps<T>() * most * (2 + Math.Sqrt(upper.Columns));

        // Solves with a triangle resolve a value that the SVD loses in rounding; more columns can only raise it.
        if (least < Math.Sqrt(Scalar.Eps<T>()) * most)
        {
            var square = upper[.., ..upper.Rows];
            double triangle = SingularVectors.Smallest<T>(square, new T[upper.Rows], 100 * Scalar.Eps<T>());
            if (upper.Rows == upper.Columns || least < error) least = triangle;
        }

        return new(Math.Max(most / least, 1), Math.Max(values[^1] - error, 0), most + error);
    }

    // Power iteration errs on the unsafe side of each end, hence the margins.
    private static FactorRange Estimate<T>(Matrix<T> upper) where T : INumberBase<T>
    {
        int order = upper.Rows;
        double most = SingularVectors.Largest<T>(upper, new T[upper.Columns], EstimateAccuracy);

        // The adjoint of the triangle, reversed so as to be upper again, gives the left singular vector.
        var vector = new T[order];
        var flipped = Matrix.Create(order, order, (i, j) => Scalar.Conjugate(upper[order - 1 - j, order - 1 - i]));
        double triangle = SingularVectors.Smallest<T>(flipped, vector, EstimateAccuracy);
        Array.Reverse(vector);
        bool canRefine = order < upper.Columns && most < Math.Pow(Scalar.Eps<T>(), -2);
        double least = canRefine ? Math.Max(triangle, SmallestNear(upper, vector)) : triangle;

        // Inverse iteration cannot see below the rounding errors of the largest entries.
        return new(Math.Max(most / least, 1), Math.Max(triangle / 2 - Scalar.Eps<T>() * most, 0), most * 1.25);
    }

    /// <summary>The least ‖M*·x‖₂ over unit x in a small Krylov space of M·M* (Golub and Kahan 1965).</summary>
    private static double SmallestNear<T>(Matrix<T> m, T[] start) where T : INumberBase<T>
    {
        var basis = Matrix.FromColumns(start);
        var adjoint = m.ConjugateTranspose();
        while (basis.Columns < Math.Min(KrylovSteps, m.Rows))
        {
            T[] image = adjoint * basis.Column(basis.Columns - 1);
            SingularVectors.Normalize<T>(image);
            basis = Matrix.FromColumns([.. Enumerable.Range(0, basis.Columns).Select(basis.Column), m * image]).Qr().Q;
        }

        return (adjoint * basis).SingularValues()[^1];
    }
}

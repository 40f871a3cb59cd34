namespace NumLinAlg;

/// <summary>Estimates the 1-norm of an operator from a few products with it (Hager 1984, Higham 1988).</summary>
internal static class NormEstimator
{
    private const int MostSteps = 5;

    /// <summary>Writes B·x, or B*·x, into <paramref name="result"/>.</summary>
    public delegate void Operator<T>(ReadOnlySpan<T> x, Span<T> result, bool adjoint);

    /// <summary>A lower bound on ‖B‖₁, nearly always within a factor 3; +∞ if a product overflows.</summary>
    public static double OneNorm<T>(int rows, int columns, Operator<T> apply) where T : INumberBase<T>
    {
        if (rows == 0 || columns == 0) return 0;
        T[] x = new T[columns], image = new T[rows];
        Array.Fill(x, Scalar.FromReal<T>(1.0 / columns));
        double best = NormOfImage();

        // Climb from vertex to vertex of the unit ball, along the gradient B*·sign(B·x).
        for (int step = 0, vertex = -1; step < MostSteps && double.IsFinite(best); step++)
        {
            foreach (ref T entry in image.AsSpan()) entry = T.IsZero(entry) ? T.One : Scalar.Sign(entry);
            apply(image, x, adjoint: true);
            if (!double.IsFinite(Vectors.MaxPart<T>(x))) return double.PositiveInfinity;
            int steepest = Vectors.IndexOfMaxAbs<T>(x);
            if (vertex >= 0 && Scalar.Abs(x[steepest]) <= Scalar.Abs(x[vertex])) break;
            Array.Clear(x);
            x[vertex = steepest] = T.One;
            double norm = NormOfImage();
            if (norm <= best && step > 0) break;
            best = Math.Max(best, norm);
        }

        // A slowly growing vector of alternating sign catches the matrices on which the climb stalls.
        for (int i = 0; i < columns; i++)
            x[i] = Scalar.FromReal<T>((i % 2 == 0 ? 1 : -1) * (1 + i / Math.Max(columns - 1.0, 1)));
        return Math.Max(best, NormOfImage() / Vectors.SumAbs<T>(x));

        double NormOfImage()
        {
            apply(x, image, adjoint: false);
            double norm = Vectors.SumAbs<T>(image);
            return double.IsNaN(norm) ? double.PositiveInfinity : norm;
        }
    }
}

namespace NumLinAlg;

/// <summary>Residuals that survive their own cancellation.</summary>
internal static class Residuals
{
    /// <summary>B − A·X, summed in doubled precision and then rounded.</summary>
    public static Matrix<T> Doubled<T>(Matrix<T> a, Matrix<T> x, Matrix<T> b) where T : INumberBase<T>
    {
        var residual = Matrix.Uninitialized<T>(b.Rows, b.Columns);
        var sum = new DoubledVector<T>(b.Rows);
        for (int j = 0; j < b.Columns; j++)
        {
            sum.Set(b.AsReadOnlySpan().Column(j));
            sum.SubtractProduct(a, x.AsReadOnlySpan().Column(j));
            sum.RoundTo(residual.AsSpan().Column(j));
        }

        return residual;
    }
}

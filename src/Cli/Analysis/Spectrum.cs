namespace NumLinAlg;

/// <summary>The singular values of a matrix and the rank they give. They are kept scaled, so none overflows.</summary>
internal sealed class Spectrum
{
    private readonly double[] _scaled;
    private readonly int _exponent;
    private readonly double _tolerance;

    private Spectrum(double[] scaled, int exponent, double tolerance)
    {
        (_scaled, _exponent, _tolerance) = (scaled, exponent, tolerance);
        Rank = RankAt(1);
    }

    public int Count => _scaled.Length;

    public int Rank { get; }

    public bool IsFullRank => Rank == Count;

    public double Norm => Count == 0 ? 0 : Math.ScaleB(_scaled[0], _exponent);

    /// <summary>The value that a singular value must pass to count.</summary>
    public Magnitude Threshold => Unscale(Count == 0 ? 0 : _tolerance * _scaled[0]);

    /// <summary>σ₁ over the last singular value that counts; 1 at rank 0.</summary>
    public double RankCondition => Rank == 0 ? 1 : _scaled[0] / _scaled[Rank - 1];

    public Magnitude this[int index] => Unscale(_scaled[index]);

    public static Spectrum Of<T>(Matrix<T> a, double? tolerance, CancellationToken token) where T : INumberBase<T>
    {
        const int Margin = 64;
        int exponent = a.Norm(MatrixNorm.Max, token) switch { > 1e290 => Margin, < 1e-290 => -Margin, _ => 0 };
        return Of(Scale(a, exponent).SingularValues(token), a.Rows, a.Columns, tolerance, exponent);
    }

    /// <summary>From singular values that are known already, divided by 2^exponent.</summary>
    public static Spectrum Of(double[] values, int rows, int columns, double? tolerance, int exponent = 0) =>
        new(values, exponent, tolerance ?? Math.Max(rows, columns) * Figures.Eps);

    /// <summary>The rank under a multiple of the tolerance.</summary>
    public int RankAt(double factor) => _scaled.Count(value => value > factor * _tolerance * _scaled[0]);

    /// <summary>The sizes of the diagonal of R in A·P = Q·R, which estimate the singular values.</summary>
    public Magnitude[] PivotedDiagonal<T>(Matrix<T> a, CancellationToken token) where T : INumberBase<T> =>
        [.. Scale(a, _exponent).PivotedQr(cancellationToken: token).R.Diagonal()
            .Select(x => Unscale(Complex.CreateChecked(x).Magnitude))];

    private static Matrix<T> Scale<T>(Matrix<T> a, int exponent) where T : INumberBase<T> =>
        exponent == 0 ? a : T.CreateChecked(Math.ScaleB(1, -exponent)) * a;

    private Magnitude Unscale(double value) => Magnitude.FromLog(Math.Log(value) + _exponent * Math.Log(2));
}

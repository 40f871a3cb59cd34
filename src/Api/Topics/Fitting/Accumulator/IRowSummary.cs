using System.Text.Json;

namespace NumLinAlg;

/// <summary>
/// An immutable <see cref="FactorState{T}"/> as seen from the caller's element type, which may be narrower.
/// </summary>
internal interface IRowSummary<T> where T : INumberBase<T>
{
    long Rows { get; }

    /// <summary>The number of predictors.</summary>
    int Columns { get; }

    IRowSummary<T> Add(ReadOnlyMatrixSpan<T> a, ReadOnlySpan<T> y, ReadOnlySpan<double> weights);

    IRowSummary<T> Merge(IRowSummary<T> other);

    LeastSquaresSolution<T> Solve(double? tolerance);

    RegressionSummary<T> Fit(bool intercept, double? tolerance);

    T[] Means();

    Matrix<T> Covariance();

    Matrix<T> Correlation();

    PrincipalComponents<T> PrincipalComponents();

    void Write(Utf8JsonWriter writer);
}

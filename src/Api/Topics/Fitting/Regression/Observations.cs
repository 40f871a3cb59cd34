namespace NumLinAlg;

/// <summary>
/// The data of a regression: the observations themselves, or a few rows that have the same sums of products.
/// </summary>
/// <param name="Design">Column j of the predictors divided by 2^ColumnExponents[j], the intercept's ones first.</param>
/// <param name="Response">One column, divided by 2^ResponseExponent.</param>
/// <param name="Weights">The weight of each row.</param>
/// <param name="Count">How many observations the rows stand for.</param>
/// <param name="HasIntercept">Whether the first column is the intercept's.</param>
/// <param name="ColumnExponents">The scaling of the design.</param>
/// <param name="ResponseExponent">The scaling of the response.</param>
internal sealed record Observations<T>(
    Matrix<T> Design, Matrix<T> Response, WeightedRows<T> Weights, long Count, bool HasIntercept,
    int[] ColumnExponents, int ResponseExponent) where T : INumberBase<T>;

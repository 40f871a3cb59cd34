namespace NumLinAlg;

/// <summary>
/// The orthogonal directions in which rows of data vary about their mean, from the most to the least.
/// </summary>
/// <typeparam name="T">The element type.</typeparam>
public sealed class PrincipalComponents<T> where T : INumberBase<T>
{
    private readonly T[] _means;
    private readonly double[] _deviations;
    private readonly Matrix<T> _directions;

    internal PrincipalComponents(T[] means, double[] deviations, Matrix<T> directions) =>
        (_means, _deviations, _directions) = (means, deviations, directions);

    /// <summary>The mean of each column.</summary>
    public T[] Means => [.. _means];

    /// <summary>The standard deviation of the data along each direction, in descending order.</summary>
    public double[] StandardDeviations => [.. _deviations];

    /// <summary>The squares of the standard deviations, which are the eigenvalues of the covariance matrix.</summary>
    public double[] Variances => Array.ConvertAll(_deviations, static deviation => deviation * deviation);

    /// <summary>
    /// The directions, as the columns of a unitary matrix. A row less the means, times this, gives its scores.
    /// </summary>
    public Matrix<T> Directions => _directions.Lend();
}

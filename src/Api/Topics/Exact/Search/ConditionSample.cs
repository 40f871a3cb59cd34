namespace NumLinAlg;

/// <summary>The 2-norm condition numbers of matrices drawn at random.</summary>
public sealed class ConditionSample
{
    private readonly double[] _conditions;

    internal ConditionSample(double[] conditions, IllConditionedMatrix worst)
    {
        Array.Sort(conditions);
        (_conditions, Worst) = (conditions, worst);
    }

    /// <summary>The number of matrices.</summary>
    public int Count => _conditions.Length;

    /// <summary>A copy of all the condition numbers, in ascending order.</summary>
    public double[] Conditions => [.. _conditions];

    /// <summary>The matrix with the largest condition number, and that number.</summary>
    public IllConditionedMatrix Worst { get; }

    /// <summary>
    /// The least condition number that the given fraction of the sample does not exceed: 0.5 gives the median.
    /// </summary>
    /// <exception cref="ArgumentException">The fraction is not from 0 to 1.</exception>
    public double Quantile(double fraction) => fraction is >= 0 and <= 1
        ? _conditions[Math.Max((int)Math.Ceiling(fraction * Count), 1) - 1]
        : throw new ArgumentException($"The fraction must be from 0 to 1, not {fraction}.", nameof(fraction));

    /// <summary>
    /// The fraction of the sample whose condition number exceeds the given one, in time proportional to the size of the
    /// sample.
    /// </summary>
    /// <exception cref="ArgumentException">The number is NaN.</exception>
    public double FractionAbove(double condition) => double.IsNaN(condition)
        ? throw new ArgumentException("The condition number is NaN.", nameof(condition))
        : (double)_conditions.Count(sampled => sampled > condition) / Count;
}

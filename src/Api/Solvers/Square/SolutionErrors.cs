using System.Runtime.InteropServices;

namespace NumLinAlg;

/// <summary>How far one column of a solution can be trusted.</summary>
internal readonly record struct SolutionQuality(double ForwardErrorBound, double BackwardError, bool Converged)
{
    /// <summary>For a solution that is out of range.</summary>
    public static SolutionQuality Lost => new(double.PositiveInfinity, double.PositiveInfinity, false);
}

/// <summary>
/// The errors of a nonzero solution y of the equilibrated system Â·y = b, as errors of the caller's x.
/// </summary>
internal sealed class SolutionErrors<T> where T : INumberBase<T>
{
    /// <summary>Covers a norm estimate that falls short, and factors that are those of a nearby matrix.</summary>
    public const double EstimatorMargin = 10;

    private readonly SquareSystem<T> _system;
    private readonly double _largest;

    // |Â|·|y| + |b|: the size of the terms whose sum is the residual.
    private readonly double[] _terms;

    // Entry i of y, times 2^_exponents[i]/_unit, is entry i of x/‖x‖∞.
    private readonly int[] _exponents;
    private readonly double _unit = 1;

    public SolutionErrors(SquareSystem<T> system, ReadOnlySpan<T> b, ReadOnlySpan<T> y)
    {
        (_system, _largest, _terms) = (system, Vectors.MaxAbs(y), new double[b.Length]);
        AddModuli(1, b, _terms);
        for (int j = 0; j < y.Length; j++)
            AddModuli(Scalar.Abs(y[j]), system.Scale.Scaled.AsReadOnlySpan().Column(j), _terms);

        _exponents = Scaling.Negated(system.Scale.Columns) ?? new int[y.Length];
        int top = int.MinValue / 2;
        for (int i = 0; i < y.Length; i++)
        {
            if (!T.IsZero(y[i])) top = Math.Max(top, Scalar.Exponent(y[i]) + _exponents[i]);
        }

        foreach (ref int exponent in _exponents.AsSpan()) exponent -= top;
        _unit = RelativeSize(y);
    }

    private static double Eps => Scalar.Eps<T>();

    /// <summary>‖Δx‖∞/‖x‖∞ for a change Δy.</summary>
    public double RelativeSize(ReadOnlySpan<T> change)
    {
        double size = 0;
        for (int i = 0; i < change.Length; i++)
            size = Math.Max(size, Math.ScaleB(Scalar.Abs(change[i]), _exponents[i]));
        return size / _unit;
    }

    /// <summary>
    /// The componentwise backward error (Oettli and Prager 1964). A row whose terms are all rounding noise is measured
    /// against its norm instead (Arioli, Demmel and Duff 1989).
    /// </summary>
    public double Backward(ReadOnlySpan<T> residual)
    {
        double rowScale = _system.Scale.Largest * _largest, error = 0;
        for (int i = 0; i < residual.Length; i++)
        {
            double terms = _terms[i] > residual.Length * Eps * rowScale ? _terms[i] : _terms[i] + rowScale;
            error = Math.Max(error, Scalar.Abs(residual[i]) / terms);
        }

        return error;
    }

    /// <summary>
    /// A bound on the relative error of x, from the residual r of the doubled solution whose rounding is y. That
    /// solution is off by at most |Â⁻¹|·w, where w is |r| plus the error made in computing r.
    /// </summary>
    /// <param name="residual">r.</param>
    /// <param name="nextChange">The relative size of the next correction: a second opinion on the error.</param>
    public double ForwardBound(ReadOnlySpan<T> residual, double nextChange)
    {
        int n = residual.Length;
        double rounding = (Math.Sqrt(n) + 2) * Eps * Eps / 2, underflow = n * Scalar.MinNormal<T>() * (1 + _largest);
        var w = new double[n];
        for (int i = 0; i < n; i++) w[i] = Scalar.Abs(residual[i]) + rounding * _terms[i] + underflow;

        int top = _exponents.Max();
        double error = Relative(Math.ScaleB(_system.InverseNorm * Vectors.SumAbs<double>(w), top));
        if (error > Eps / 2) error = Math.Min(error, Relative(WeightedInverseNorm(w, top)));
        error += Eps + 2 * nextChange;

        // Dividing by 1 − error makes the bound hold relative to the exact solution as well as to x.
        return error < 1 ? error / (1 - error) : double.PositiveInfinity;

        double Relative(double norm) => EstimatorMargin * norm / _unit;
    }

    /// <summary>sums ← sums + factor·|x|.</summary>
    [MethodImpl(Jit.Optimize)]
    public static void AddModuli(double factor, ReadOnlySpan<T> x, Span<double> sums)
    {
        int i = 0;
        if (typeof(T) == typeof(double))
        {
            var source = MemoryMarshal.Cast<double, Vector<double>>(Parts.Of<T, double>(x));
            var target = MemoryMarshal.Cast<double, Vector<double>>(sums);
            for (int k = 0; k < source.Length; k++) target[k] += Vector.Abs(source[k]) * factor;
            i = source.Length * Vector<double>.Count;
        }

        for (; i < x.Length; i++) sums[i] += Scalar.Abs(x[i]) * factor;
    }

    /// <summary>An estimate of ‖diag(2^exponents)·Â⁻¹·diag(w)‖∞, the 1-norm of its adjoint.</summary>
    private double WeightedInverseNorm(double[] w, int top)
    {
        double largest = w.Max(), underflow = w.Length * Scalar.MinNormal<T>() * (1 + _system.InverseNorm);
        double[] right = Array.ConvertAll(w, weight => weight / largest);
        double[] left = Array.ConvertAll(_exponents, exponent => Math.ScaleB(1, exponent - top));

        // Scaling comes before the product, which could itself underflow.
        double estimate = _system.EstimateInverseNorm(left, right, adjoint: true) + underflow;
        return Math.ScaleB(estimate, top) * largest;
    }
}

namespace NumLinAlg;

/// <summary>
/// Iterative refinement of a square system, with the residual and the solution both in doubled precision (Demmel, Hida,
/// Kahan, Li, Mukherjee and Riedy 2006). It works on the equilibrated system Â·y = b, one column at a time.
/// </summary>
internal sealed class Refinement<T> where T : INumberBase<T>
{
    private readonly SquareSystem<T> _system;
    private readonly DoubledVector<T> _sum;
    private readonly T[] _low, _correction, _residual, _roundedResidual;

    private Refinement(SquareSystem<T> system)
    {
        int n = system.Order;
        (_system, _sum) = (system, new DoubledVector<T>(n));
        (_low, _correction, _residual, _roundedResidual) = (new T[n], new T[n], new T[n], new T[n]);
    }

    private static double Eps => Scalar.Eps<T>();

    /// <summary>A⁻¹·B, and how far each column can be trusted. No pivot is zero.</summary>
    public static (Matrix<T> X, SolutionQuality[] Quality) Solve(SquareSystem<T> system, Matrix<T> b)
    {
        var refinement = new Refinement<T>(system);
        bool reliable = system.ReciprocalCondition >= 100 * Eps || refinement.ConvergesForRandomData();
        var scaled = system.ScaleRightHandSide(b, out int[] shifts);
        var x = system.Factors.Solve(scaled);
        var quality = new SolutionQuality[b.Columns];
        for (int j = 0; j < b.Columns; j++)
            quality[j] = refinement.RefineAndJudge(scaled.AsSpan().Column(j), x.AsSpan().Column(j), reliable);

        system.Unscale(x, shifts);
        for (int j = 0; j < b.Columns; j++)
        {
            if (Vectors.MaxPart<T>(scaled.AsSpan().Column(j)) > 0)
                quality[j] = AllowForRange(quality[j], x.AsSpan().Column(j));
        }

        return (x, quality);
    }

    /// <summary>Adds the loss from a solution that has overflowed or sunk among the subnormals.</summary>
    private static SolutionQuality AllowForRange(SolutionQuality quality, ReadOnlySpan<T> x)
    {
        double largest = Vectors.MaxPart(x), loss = Scalar.MinNormal<T>() * Eps / largest;
        if (!double.IsFinite(largest) || largest == 0) return SolutionQuality.Lost;
        return loss <= Eps / 2
            ? quality
            : new(2 * (quality.ForwardErrorBound + loss), quality.BackwardError + loss, false);
    }

    /// <summary>
    /// Near singularity the factors say nothing sure about Â⁻¹, and a consistent right-hand side can converge by luck.
    /// A random one has a share in every direction, so its convergence shows that the factors do approximate Â.
    /// </summary>
    private bool ConvergesForRandomData()
    {
        T[] b = new RandomSource(1).NormalMatrix<T>(_system.Order, 1).Column(0), y = new T[b.Length];
        _system.SolveScaled(b, y);
        return Refine(b, y) && Vectors.MaxPart<T>(_correction) <= Eps * Vectors.MaxPart<T>(y);
    }

    private SolutionQuality RefineAndJudge(ReadOnlySpan<T> b, Span<T> y, bool reliable)
    {
        if (Vectors.MaxPart(b) == 0) return new(reliable ? 0 : double.PositiveInfinity, 0, reliable);
        if (!Refine(b, y)) return SolutionQuality.Lost;
        var errors = new SolutionErrors<T>(_system, b, y);
        double backward = errors.Backward(_roundedResidual), change = errors.RelativeSize(_correction);
        if (!reliable || Vectors.MaxPart<T>(_correction) > Eps * Vectors.MaxPart<T>(y))
            return new(double.PositiveInfinity, backward, false);

        // The residual's own rounding leaves an error of κ·eps², which no correction shows.
        double bound = errors.ForwardBound(_residual, change);
        return new(bound, backward, change <= Eps / 4 && (_system.ReciprocalCondition >= Eps || bound <= 4 * Eps));
    }

    /// <summary>
    /// Improves y until nothing is left to gain. It leaves the residuals of the final y, and the correction that would
    /// have come next. Returns false on overflow.
    /// </summary>
    private bool Refine(ReadOnlySpan<T> b, Span<T> y)
    {
        Array.Clear(_low);
        double previous = double.PositiveInfinity;
        for (int step = 0; ; step++)
        {
            _sum.Set(b);
            _sum.SubtractProduct(_system.Scale.Scaled, y);
            _sum.RoundTo(_roundedResidual);
            if (step > 0) _sum.SubtractSmallProduct(_system.Scale.Scaled, Transposition.None, _low);
            _sum.RoundTo(_residual);
            if (!double.IsFinite(Vectors.MaxPart<T>(_residual))) return false;

            _system.SolveScaled(_residual, _correction);
            double size = Vectors.MaxPart<T>(_correction);
            if (!double.IsFinite(size)) return false;
            if (size > Correction.SlowestContraction * previous || step == Correction.MostSteps || IsSettled(y))
                return true;
            Correction.Apply<T>(_correction, y, _low, snapToZero: step == 0);
            previous = size;
        }
    }

    /// <summary>
    /// Whether the residual alone proves y accurate, and the correction would change none of its entries.
    /// </summary>
    private bool IsSettled(ReadOnlySpan<T> y)
    {
        double largest = Vectors.MaxPart(y), noise = Eps * Eps * largest;
        double residualBound = SolutionErrors<T>.EstimatorMargin * _system.InverseNorm * Vectors.SumAbs<T>(_residual);
        if (residualBound > Eps / 4 * largest) return false;
        for (int i = 0; i < y.Length; i++)
        {
            double change = Scalar.Abs1(_correction[i]), entry = Scalar.Abs1(y[i]);
            bool isZeroToNoise = change <= noise && change >= entry / 2;
            if (change > Eps / 16 * entry && !isZeroToNoise) return false;
        }

        return true;
    }
}

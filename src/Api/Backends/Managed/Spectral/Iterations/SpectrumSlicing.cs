namespace NumLinAlg;

/// <summary>
/// All the values of an unreduced block, without vectors. Each is isolated by bisection and closed in on by Newton's
/// method, and only a narrow bracket ends the search. Unlike the steps of a QR sweep, the searches are independent, so
/// they fill the vector registers and the threads.
/// </summary>
internal static class SpectrumSlicing
{
    /// <summary>
    /// The least ratio of small to large in a block for which the squares here stay far from underflow.
    /// </summary>
    public const double LeastSpread = 1e-30;

    private const double Eps = 2.220446049250313e-16;
    private const int MostNewtonSteps = 30;

    /// <summary>Whether this is faster than QR iteration.</summary>
    public static bool Suits(int order) => Vector.IsHardwareAccelerated && order >= Tuning.SpectrumSlicingOrder;

    /// <summary>Replaces d by the singular values, to high relative accuracy, and e by zeros.</summary>
    public static void SingularValues(Span<double> d, Span<double> e)
    {
        int exponent = Normalize(d, e);
        Search(new SturmSequence(Squares(d, d.Length), Squares(e, d.Length), factored: true), 0, 4, 1e-100, 0, d);
        foreach (ref double value in d) value = Math.Sqrt(value);
        Vectors.ScaleB(d, exponent);
        e.Clear();
    }

    /// <summary>Replaces d by the eigenvalues, and e by zeros.</summary>
    public static void Eigenvalues(Span<double> d, Span<double> e)
    {
        Eigenvalues(d, e, 0, d);
        e.Clear();
    }

    /// <summary>The eigenvalues from number <paramref name="first"/> up. d and e are destroyed.</summary>
    public static void Eigenvalues(Span<double> d, Span<double> e, int first, Span<double> values)
    {
        int exponent = Normalize(d, e);
        var sequence = new SturmSequence(d.ToArray(), Squares(e, d.Length), factored: false);
        Search(sequence, -4, 4, LeastSpread * Eps, first, values);
        Vectors.ScaleB(values, exponent);
    }

    /// <summary>Scales the largest entry to just below 1, which puts the spectrum between −4 and 4.</summary>
    private static int Normalize(Span<double> d, Span<double> e)
    {
        int exponent = Math.ILogB(Math.Max(Vectors.MaxPart<double>(d), Vectors.MaxPart<double>(e))) + 1;
        Vectors.ScaleB(d, -exponent);
        Vectors.ScaleB(e, -exponent);
        return exponent;
    }

    private static double[] Squares(ReadOnlySpan<double> x, int length)
    {
        var squares = new double[length];
        for (int i = 0; i < x.Length; i++) squares[i] = x[i] * x[i];
        return squares;
    }

    /// <summary>
    /// Finds the values from number first up, which lie between low and high, to an absolute resolution.
    /// </summary>
    private static void Search(
        SturmSequence sequence, double low, double high, double resolution, int first, Span<double> values)
    {
        var brackets = new Bracket[values.Length];
        for (int k = 0; k < brackets.Length; k++) brackets[k] = new(first + k, sequence.Order, low, high, resolution);
        int tasks = Team.TasksFor((double)brackets.Length * sequence.Order / 400);
        Team.For(tasks, task => Narrow(sequence, brackets.AsSpan(Team.Share(brackets.Length, task, tasks))));
        foreach (ref var bracket in brackets.AsSpan()) values[bracket.Index - first] = bracket.Point;
    }

    /// <summary>Advances all the open brackets together, a batch of points at a time, until each has closed.</summary>
    [MethodImpl(Jit.Optimize)]
    private static void Narrow(SturmSequence sequence, Span<Bracket> open)
    {
        Span<double> points = stackalloc double[SturmSequence.Batch];
        Span<double> logSlopes = stackalloc double[SturmSequence.Batch];
        Span<long> counts = stackalloc long[SturmSequence.Batch];
        points.Clear();
        while (!open.IsEmpty)
        {
            int kept = 0;
            for (int start = 0, end = 0; start < open.Length; start = end)
            {
                // Neighbours that have not yet been told apart ask about the same point.
                Cancellation.ThrowIfRequested();
                int used = 0;
                for (; end < open.Length && used < points.Length; end++)
                {
                    if (used == 0 || open[end].Point != points[used - 1]) points[used++] = open[end].Point;
                }

                sequence.Evaluate(points, used, counts, logSlopes);
                for (int k = start, slot = 0; k < end; k++)
                {
                    if (open[k].Point != points[slot]) slot++;
                    if (!open[k].Advance((int)counts[slot], logSlopes[slot])) continue;
                    if (kept < k) (open[kept], open[k]) = (open[k], open[kept]);
                    kept++;
                }
            }

            open = open[..kept];
        }
    }

    /// <summary>An interval that holds the eigenvalue with a given index, counted from the smallest.</summary>
    private struct Bracket(int index, int order, double low, double high, double resolution)
    {
        private double _low = low, _high = high, _lastStep = double.PositiveInfinity, _overshoot = 1;
        private int _belowLow, _belowHigh = order, _newtonSteps;

        public readonly int Index => index;

        /// <summary>Where to look next, and at the end the eigenvalue.</summary>
        public double Point { get; private set; } = (low + high) / 2;

        /// <summary>Takes in what was found at <see cref="Point"/>; false once the interval is narrow enough.</summary>
        [MethodImpl(Jit.Inline)]
        public bool Advance(int count, double logSlope)
        {
            double direction = count <= index ? 1 : -1, step = -direction / logSlope;
            if (count <= index) (_low, _belowLow) = (Point, count);
            else (_high, _belowHigh) = (Point, count);

            double width = _high - _low, tolerance = 2 * Eps * double.MaxNative(-_low, _high) + resolution;
            if (width <= tolerance)
            {
                Point += direction * (step >= 0 && step <= width ? step : width / 2);
                return false;
            }

            // Newton's method tends to arrive from one side, so its last step overshoots to close the interval.
            bool arrived = Math.Abs(step) < _overshoot * tolerance;
            if (arrived)
            {
                step = double.MaxNative(step, 0) + _overshoot * tolerance / 2;
                _overshoot *= 4;
            }

            bool isIsolated = _belowHigh - _belowLow == 1, staysInside = step > 0 && step < width;
            bool isConverging = arrived || step < _lastStep / 2;
            if (isIsolated && staysInside && isConverging && _newtonSteps++ < MostNewtonSteps)
            {
                (Point, _lastStep) = (Point + direction * step, step);
            }
            else
            {
                (Point, _lastStep, _overshoot) = (Middle(), double.PositiveInfinity, 1);
            }

            return true;
        }

        // An interval that spans many orders of magnitude is cut by exponent.
        private readonly double Middle() =>
            _low == 0 ? _high / 8
            : _high == 0 ? _low / 8
            : _high / _low is > 4 or (> 0 and < 0.25) ? Math.CopySign(Math.Sqrt(_low * _high), _low)
            : (_low + _high) / 2;
    }
}

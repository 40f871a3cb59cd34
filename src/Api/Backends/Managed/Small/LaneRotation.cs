namespace NumLinAlg;

/// <summary>
/// In each lane, the rotation by at most 45° that makes [p b; b q] diagonal: it becomes diag(p − t·b, q + t·b) for the
/// tangent t (Rutishauser 1966).
/// </summary>
internal readonly unsafe struct LaneRotation
{
    // Below this, b² has lost digits to underflow, and b is nothing beside any moderate entry.
    private const double LeastSquare = 1e-290;

    private readonly Vector<double> _cosine, _sine;

    /// <summary>The rotation in the lanes of <paramref name="active"/>, and the identity in the others.</summary>
    [MethodImpl(Jit.Inline)]
    public LaneRotation(Vector<double> p, Vector<double> q, Vector<double> b, Vector<long> active)
    {
        Vector<double> gap = q - p, twice = b + b;
        var radius = Vector.SquareRoot(Vector.MultiplyAddEstimate(gap, gap, twice * twice));
        var sum = Vector.Abs(gap) + radius;
        var signed = Vector.ConditionalSelect(Vector.LessThan(gap, Vector<double>.Zero), -twice, twice);
        Tangent = Vector.ConditionalSelect(active, signed / sum, Vector<double>.Zero);
        _cosine = Vector.ConditionalSelect(active, Vector.SquareRoot(sum / (radius + radius)), Vector<double>.One);
        _sine = Tangent * _cosine;
    }

    public Vector<double> Tangent { get; }

    /// <summary>
    /// The lanes where |b| exceeds tolerance·√|p·q|. Judging b by its own diagonal entries, not by the whole matrix,
    /// keeps small values accurate (Demmel and Veselić 1992).
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public static Vector<long> IsNeeded(Vector<double> p, Vector<double> q, Vector<double> b, double tolerance) =>
        Vector.GreaterThan(b * b, Vector.Abs(p * q) * (tolerance * tolerance) + new Vector<double>(LeastSquare));

    /// <summary>(x, y) ← (c·x − s·y, s·x + c·y), for two columns.</summary>
    [MethodImpl(Jit.Inline)]
    public void Apply(Vector<double>* x, Vector<double>* y, nint length)
    {
        for (nint i = 0; i < length; i++)
        {
            Vector<double> left = x[i], right = y[i];
            x[i] = Vector.MultiplyAddEstimate(_cosine, left, -(_sine * right));
            y[i] = Vector.MultiplyAddEstimate(_cosine, right, _sine * left);
        }
    }
}

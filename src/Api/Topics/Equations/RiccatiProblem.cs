namespace NumLinAlg;

/// <summary>The data of a continuous or discrete algebraic Riccati equation: finite, with Q and R Hermitian.</summary>
internal sealed record RiccatiProblem<T>(Matrix<T> A, Matrix<T> B, Matrix<T> Q, Matrix<T> R, bool IsDiscrete)
    where T : INumberBase<T>
{
    /// <summary>
    /// The stabilizing solution: a first one from <see cref="RiccatiDoubling"/> or the <see cref="StableSubspace"/>,
    /// then <see cref="RiccatiNewton{T}"/>. The subspace is accurate only where X is near 1, so up to three guesses at
    /// the size of X are tried.
    /// </summary>
    /// <exception cref="ArgumentException">There is none to working precision.</exception>
    public RiccatiSolution<T> Solve()
    {
        if (A.IsEmpty) return new(A.Clone(), Matrix.Zeros<T>(B.Columns, 0), 0);
        using var admission = Kernels.Admit(A);
        int sizeB = SizeOf(B) ?? 0;
        var (time, guesses) = GuessScales();
        foreach (int sizeX in guesses)
        {
            // These powers of two divide X by 2^sizeX and the gain by 2^(time − sizeB).
            var scaled = new RiccatiProblem<T>(
                Scaled(A, -time), Scaled(B, -sizeB), Scaled(Q, -sizeX - time), Scaled(R, time - sizeX - 2 * sizeB),
                IsDiscrete);
            if (!double.IsFinite(Math.Max(Norms.MaxPart<T>(scaled.Q), Norms.MaxPart<T>(scaled.R)))) continue;
            if (scaled.SolveScaled() is not { } refined) continue;
            return new(
                Representable.Scaled(refined.X, sizeX, "solution"),
                Representable.Scaled(refined.Gain, time - sizeB, "gain"), refined.Residual);
        }

        string boundary = IsDiscrete ? "unit circle" : "imaginary axis";
        throw new ArgumentException(
            "The Riccati equation has no stabilizing solution, to working precision. One exists if B can move every " +
            $"eigenvalue of A that is not stable, Q sees every one on the {boundary}, " +
            "Q is positive semidefinite and R is positive definite.");
    }

    /// <summary>Doubling is much the quicker start, but fails on some equations that the subspace solves.</summary>
    private RiccatiNewton<T>.Iterate? SolveScaled()
    {
        var newton = new RiccatiNewton<T>(this);
        bool triesDoubling = IsDiscrete && A.Rows > Tuning.RiccatiDoublingOrder;
        if (triesDoubling && RiccatiDoubling.Solve(this) is { } start && newton.Refine(start) is { } refined)
            return refined;
        return StableSubspace.Solve(this) is { } first ? newton.Refine(first) : null;
    }

    /// <summary>The binary exponent of the largest entry, or null for a zero matrix.</summary>
    private static int? SizeOf(Matrix<T> a) => Norms.MaxPart<T>(a) is > 0 and var largest ? Math.ILogB(largest) : null;

    private static Matrix<T> Scaled(Matrix<T> a, int exponent)
    {
        var copy = a.Clone();
        Scaling.Apply<T>(copy, exponent);
        return copy;
    }

    /// <summary>
    /// As binary exponents, the size of the closed loop (0 in discrete time), and those that X has in the scalar
    /// equation with G = B·R⁻¹·B*: √(Q/G) if A is small, A/G if A is large and unstable, Q/A if it is large and stable.
    /// </summary>
    private (int Time, IEnumerable<int> Solution) GuessScales()
    {
        int? q = SizeOf(Q), g = 2 * SizeOf(B) - SizeOf(R);

        // In discrete time, however cheap the control, X is at least Q.
        if (IsDiscrete && SizeOf(B) is not null && !(g + q < 0)) g = -q ?? g;
        int time = IsDiscrete ? 0 : new[] { SizeOf(A), (q + g) / 2 }.Max() ?? 0;
        int?[] guesses = [(q - g) / 2, time - g, q - time];
        return (time, guesses.OfType<int>().Distinct().DefaultIfEmpty(0));
    }
}

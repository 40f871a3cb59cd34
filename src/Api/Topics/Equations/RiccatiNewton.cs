namespace NumLinAlg;

/// <summary>
/// Newton's method for a Riccati equation (Kleinman 1968; Hewer 1971): each correction solves a Lyapunov equation in
/// the closed loop A − B·K. Residuals are found in doubled precision, so X ends up accurate to working precision unless
/// the equation is very ill conditioned. The Schur form of the closed loop also shows that X is stabilizing.
/// </summary>
internal sealed class RiccatiNewton<T>(RiccatiProblem<T> problem) where T : INumberBase<T>
{
    private const int MostSteps = 60;

    /// <summary>
    /// Towards a solution that leaves an eigenvalue on the boundary of stability, each step halves the margin. Towards
    /// a stabilizing one, the margin soon keeps more than this part of itself.
    /// </summary>
    private const double SettledMargin = 0.9;

    private static readonly double s_rootEps = Math.Sqrt(Scalar.Eps<T>());

    /// <summary>The refined solution, or null if the iteration does not settle on a stabilizing one.</summary>
    public Iterate? Refine(Matrix<T> x)
    {
        ClosedLoop? loop = null;
        double change = double.PositiveInfinity;
        for (int step = 0; step < MostSteps; step++)
        {
            var iterate = Evaluate(x);
            if (!double.IsFinite(iterate.Residual)) return null;

            // After a tiny correction, the closed loop of the last step will do, unless it is barely stable.
            double previousMargin = loop?.Margin ?? 0;
            if (loop is null || change > s_rootEps / 1000 || loop.Margin < 1000 * s_rootEps) loop = Close(iterate.Gain);
            if (loop is null) return null;

            var correction = LinearEquation<T>.HermitianPart(loop.Solver.Solve(iterate.Missed));
            double size = Norms.Frobenius<T>(correction), previousChange = change;
            change = size == 0 ? 0 : size / Norms.Frobenius<T>(x);
            bool stagnated = change >= previousChange && iterate.Residual <= 100 * Scalar.Eps<T>();
            bool converged = change <= Scalar.Eps<T>() / 2 || stagnated;
            if (converged && loop.Margin >= SettledMargin * previousMargin) return iterate;
            x -= correction;
        }

        return null;
    }

    private Iterate Evaluate(Matrix<T> solution)
    {
        DoubledMatrix<T> x = new(solution), a = new(problem.A), b = new(problem.B), q = new(problem.Q);
        DoubledMatrix<T> r = new(problem.R);
        DoubledMatrix<T> xa = x * a, bAdjoint = b.Adjoint();
        var coupling = bAdjoint * (problem.IsDiscrete ? xa : x);
        var gain = (problem.IsDiscrete ? r + bAdjoint * (x * b) : r).Factor()(coupling);
        var quadratic = coupling.Adjoint() * gain;
        var missed = problem.IsDiscrete
            ? DoubledMatrix<T>.Combine(0, [1, -1, -1, 1], a.Adjoint() * xa, x, quadratic, q)
            : DoubledMatrix<T>.Combine(0, [1, 1, -1, 1], xa.Adjoint(), xa, quadratic, q);

        double normA = Norms.Frobenius<T>(problem.A), size = Norms.Frobenius<T>(missed.High);
        double terms = (problem.IsDiscrete ? normA * normA + 1 : 2 * normA) * Norms.Frobenius<T>(solution)
            + Norms.Frobenius<T>(quadratic.High) + Norms.Frobenius<T>(problem.Q);
        return new(solution, gain.High, missed.High, size == 0 ? 0 : size / terms);
    }

    /// <summary>The closed loop for a gain, or null if it is not stable by more than rounding errors.</summary>
    private ClosedLoop? Close(Matrix<T> gain)
    {
        var closed = problem.A - problem.B * gain;
        if (!double.IsFinite(Norms.MaxPart<T>(closed))) return null;
        var schur = new SchurForm<T>(closed, balance: true);
        double distance = SchurForm<T>.EigenvaluesOf(schur.Form)
            .Select(value => Scalar.ScaleB(value, schur.Exponent))
            .Min(value => problem.IsDiscrete ? 1 - Scalar.Abs(value) : -value.Real);

        // Forming the closed loop may have cancelled entries as large as those of A.
        double norm = Math.ScaleB(Separation.NormOf<T>(schur.Form[schur.Inexact, schur.Inexact]), schur.Exponent);
        double scale = Math.Max(
            Math.Max(norm, Vectors.MaxPart<T>(problem.A.Diagonal())), problem.IsDiscrete ? 1 : distance);
        return distance > 4 * Scalar.Eps<T>() * scale
            ? new(new(schur.Adjoint(), schur, problem.IsDiscrete), distance / scale)
            : null;
    }

    /// <summary>
    /// An approximate solution, its gain, the left side of the equation there, and that side's relative size.
    /// </summary>
    public sealed record Iterate(Matrix<T> X, Matrix<T> Gain, Matrix<T> Missed, double Residual);

    /// <summary>
    /// The Lyapunov solver of a stable closed loop, and its eigenvalues' relative distance from instability.
    /// </summary>
    private sealed record ClosedLoop(SylvesterSolver<T> Solver, double Margin);
}

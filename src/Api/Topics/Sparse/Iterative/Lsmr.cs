namespace NumLinAlg;

/// <summary>
/// Least squares by LSMR (Fong and Saunders 2011): the minimal residual method for the normal equations, on the
/// Golub–Kahan bidiagonalization of A. The matrix and the right-hand side have finite entries of moderate size.
/// </summary>
internal sealed class Lsmr<T>(SparseMatrix<T> a, double tolerance) where T : INumberBase<T>
{
    private readonly T[] _u = new T[a.Rows], _v = new T[a.Columns], _spareU = new T[a.Rows], _spareV = new T[a.Columns];

    // An upper bound on ‖A‖₂.
    private readonly double _norm = Math.Min(Math.Sqrt(a.NormOne() * a.NormInfinity()), Vectors.Norm2(a.Values));

    /// <summary>The solution of least length, which has passed the test on its own residual.</summary>
    public (T[] X, int Iterations, double ResidualNorm) Solve(T[] b, int limit)
    {
        var x = new T[a.Columns];
        double size = Vectors.Norm2<T>(b), previous = double.PositiveInfinity;
        bool settled = false;
        for (int iterations = 0; ;)
        {
            // u ← b − A·x and v ← A*·u, both normalized, are also where a cycle starts.
            a.MultiplyInto(x, Transposition.None, _u);
            for (int i = 0; i < b.Length; i++) _u[i] = b[i] - _u[i];
            double residual = Normalize(_u), slope = Step(Transposition.ConjugateTranspose, _u, 0, _v, _spareV);
            double terms = size + (_norm * Vectors.Norm2<T>(x)), noise = 4 * Scalar.Eps<T>() * terms;
            bool converged = residual <= tolerance * terms || slope <= tolerance * _norm
                || (settled && slope * residual <= _norm * noise);
            if (converged) return (x, iterations, residual);
            if (iterations == limit || !(slope * residual < previous))
            {
                throw new ConvergenceException(
                    $"LSMR did not converge in {iterations} iterations: " +
                    FormattableString.Invariant($"‖A*r‖ is still {slope / _norm:G3} times ‖A‖·‖r‖. ") +
                    "Try scaleColumns, a larger tolerance or more iterations.");
            }

            previous = slope * residual;
            settled = Cycle(x, slope, residual, size, ref iterations, limit);
        }
    }

    private static double Normalize(T[] x)
    {
        double length = Vectors.Norm2<T>(x);
        if (length > 0) Vectors.Divide(x, Scalar.FromReal<T>(length));
        return length;
    }

    /// <summary>y ← op(A)·x − weight·y, normalized; returns the length that it had.</summary>
    private double Step(Transposition form, T[] x, double weight, T[] y, T[] spare)
    {
        a.MultiplyInto(x, form, spare);
        Recur(y, weight, spare);
        return Normalize(y);
    }

    /// <summary>y ← x − weight·y.</summary>
    private static void Recur(T[] y, double weight, T[] x)
    {
        Vectors.Scale(Scalar.FromReal<T>(-weight), y);
        Vectors.AddScaled<T>(T.One, x, y);
    }

    /// <summary>
    /// Improves x, and tells whether the iteration's own estimates met the tolerance before the limit. The names are
    /// those of the paper: α and β are the bidiagonal, two rotations a step give ρ, θ and their barred forms, and |ζ̄|
    /// = ‖A*r‖.
    /// </summary>
    private bool Cycle(T[] x, double alpha, double residual, double size, ref int iterations, int limit)
    {
        T[] h = [.. _v], hBar = new T[h.Length];
        double alphaBar = alpha, zetaBar = alpha * residual, rho = 1, rhoBar = 1, cBar = 1, sBar = 0;
        while (iterations < limit)
        {
            Cancellation.ThrowIfRequested();
            iterations++;
            double beta = Step(Transposition.None, _v, alpha, _u, _spareU);
            alpha = Step(Transposition.ConjugateTranspose, _u, beta, _v, _spareV);

            double earlierPivots = rho * rhoBar;
            rho = Scalar.Hypot(alphaBar, beta);
            double sine = beta / rho, theta = sine * alpha, thetaBar = sBar * rho;
            alphaBar *= alpha / rho;
            rhoBar = Scalar.Hypot(cBar * rho, theta);
            (cBar, sBar) = (cBar * rho / rhoBar, theta / rhoBar);

            Recur(hBar, thetaBar * rho / earlierPivots, h);
            Vectors.AddScaled<T>(Scalar.FromReal<T>(cBar * zetaBar / (rho * rhoBar)), hBar, x);
            Recur(h, theta / rho, _v);

            // The product of the sines is the least residual in the space so far, a little below that of x.
            (zetaBar, residual) = (-sBar * zetaBar, sine * residual);
            bool fits = residual <= tolerance / 16 * (size + (_norm * Vectors.Norm2<T>(x)));
            if (fits || Math.Abs(zetaBar) <= tolerance / 2 * _norm * residual) return true;
        }

        return false;
    }
}

namespace NumLinAlg;

/// <summary>The equation A·X + X·B = C, or A·X·B − X = C, for checked arguments: scaled, solved and refined.</summary>
internal sealed class LinearEquation<T> where T : INumberBase<T>
{
    private const int MostRefinements = 3;

    private readonly Matrix<T> _a, _b, _c;
    private readonly bool _discrete, _isLyapunov, _isHermitian;
    private readonly int _solutionExponent;

    /// <summary>A null B stands for A*, which makes it a Lyapunov equation.</summary>
    public LinearEquation(Matrix<T> a, Matrix<T>? b, Matrix<T> c, bool discrete)
    {
        (_a, _b, _c) = (a.Clone(), b?.Clone() ?? a.ConjugateTranspose(), c.Clone());
        (_discrete, _isLyapunov, _isHermitian) = (discrete, b is null, b is null && c.IsHermitian());
        double largest = Math.Max(Norms.MaxPart<T>(_a), Norms.MaxPart<T>(_b));
        if (discrete && Math.ILogB(largest) > Scalar.MaxExponent<T>() / 2 - 16)
            throw Representable.Overflow<T>("square of the matrix, which the discrete equation needs,");
        int exponent = discrete ? 0 : SafeRange.Moderate<T>().ExponentFor(largest);
        Scaling.Apply<T>(_a, -exponent);
        Scaling.Apply<T>(_b, -exponent);
        _solutionExponent = Scaling.IntoRange<T>(_c, SafeRange.Moderate<T>()) - exponent;
    }

    /// <exception cref="SingularMatrixException">The solution is not unique.</exception>
    public EquationSolution<T> Solve()
    {
        if (_c.IsEmpty) return new(_c, 0);
        using var admission = Kernels.Admit(_a.Rows >= _b.Rows ? _a : _b);
        var solver = Factor();
        if (solver.Singularity() is { } reciprocalCondition) throw NotUnique(reciprocalCondition);

        // A small equation is refined in doubled precision, which makes X accurate. A large one is refined only if
        // balancing has left a residual, which is all that working precision can repair.
        bool isSmall = Math.Max(_c.Rows, _c.Columns) <= Tuning.DoubledFunctionOrder;
        var x = Correction(solver, _c);
        var residual = Residual(x, isSmall);
        for (int step = 0; step < MostRefinements; step++)
        {
            if (Relative(residual, x) <= (isSmall && step == 0 ? 0 : 2 * Scalar.Eps<T>())) break;
            x += Correction(solver, residual);
            residual = Residual(x, isSmall);
        }

        double relative = Relative(residual, x);
        return new(Representable.Scaled(x, _solutionExponent, "solution"), relative);
    }

    /// <summary>(X + X*)/2, exactly Hermitian.</summary>
    public static Matrix<T> HermitianPart(Matrix<T> x)
    {
        var part = PlainMatrix<T>.Combine(0, [0.5, 0.5], new(x), new(x.ConjugateTranspose())).Value;
        Blocks.MakeHermitian<T>(part, Triangle.Lower);
        return part;
    }

    private SylvesterSolver<T> Factor()
    {
        var forms = new SchurForm<T>[2];
        if (!_isLyapunov && Kernels.SuitsTwoSchurFormsAtOnce<T>(_a.Rows, _b.Rows))
        {
            Team.For(2, side => forms[side] = new(side == 0 ? _a : _b, balance: true));
        }
        else
        {
            forms[0] = new(_a, balance: true);
            forms[1] = _isLyapunov ? forms[0].Adjoint() : new(_b, balance: true);
        }

        return new(forms[0], forms[1], _discrete);
    }

    private Matrix<T> Correction(SylvesterSolver<T> solver, Matrix<T> rightHandSide)
    {
        var x = Representable.Checked(solver.Solve(rightHandSide), "solution");
        return _isHermitian ? HermitianPart(x) : x;
    }

    private Matrix<T> Residual(Matrix<T> x, bool doubled) =>
        doubled ? Residual<DoubledMatrix<T>>(new(_a), new(_b), new(_c), new(x)).High
            : Residual<PlainMatrix<T>>(new(_a), new(_b), new(_c), new(x)).Value;

    private TMatrix Residual<TMatrix>(TMatrix a, TMatrix b, TMatrix c, TMatrix x)
        where TMatrix : IMatrixAlgebra<TMatrix> =>
        _discrete ? TMatrix.Combine(0, [1, -1, 1], c, a * x * b, x) : TMatrix.Combine(0, [1, -1, -1], c, a * x, x * b);

    private double Relative(Matrix<T> residual, Matrix<T> x)
    {
        double normA = Norms.Frobenius<T>(_a), normB = Norms.Frobenius<T>(_b), missed = Norms.Frobenius<T>(residual);
        double terms = (_discrete ? normA * normB + 1 : normA + normB) * Norms.Frobenius<T>(x) + Norms.Frobenius<T>(_c);
        return missed == 0 ? 0 : missed / terms;
    }

    private SingularMatrixException NotUnique(double reciprocalCondition)
    {
        string cause = !_isLyapunov ? "A and −B share an eigenvalue"
            : _discrete ? "A has eigenvalues with λ·conj(μ) = 1, such as one on the unit circle"
            : "A has eigenvalues with λ + conj(μ) = 0, such as one on the imaginary axis";
        return new(
            $"The equation has no unique solution: to working precision, {cause} " +
            FormattableString.Invariant($"(1/κ ≈ {reciprocalCondition:G2})."),
            reciprocalCondition);
    }
}

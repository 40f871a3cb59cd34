namespace NumLinAlg;

/// <summary>
/// The principal logarithm and powers of a finite square matrix. They exist if no eigenvalue is zero, and are real for
/// a real matrix if none is negative; a positive power also exists if the zero eigenvalue is not defective.
/// </summary>
internal static class PrincipalFunctions
{
    /// <summary>The name of the matrix in every public method that comes here.</summary>
    private static string Parameter => "a";

    /// <summary>Times the uncertainty of the Schur form: how far below zero a semidefinite matrix may reach.</summary>
    private const double SemidefiniteMargin = 4;

    public static Matrix<T> Logarithm<T>(Matrix<T> a) where T : INumberBase<T>
    {
        const string Noun = "logarithm";
        var shape = new Shape<T>(a);
        if (shape.IsDiagonal) return OfDiagonal(a, default(BranchCut).Log, Noun, allowsZero: false);
        var schur = new SchurFunction<T>(a);
        if (schur.HasEigenvalue(0)) throw Singular(Noun);
        var (cut, hasNegative) = ChooseCut(schur, Noun);
        var log = schur.Evaluate(form => TriangularFunctions.Logarithm(form, cut), cut.Log, Clearance(schur));
        for (int k = 0; k < a.Rows && schur.Exponent != 0; k++)
            log[k, k] += Scalar.FromReal<T>(schur.Exponent * Math.Log(2));
        return shape.Impose(log, !hasNegative);
    }

    /// <summary>Aᵖ for a finite p. Messages call the result by the noun.</summary>
    public static Matrix<T> Power<T>(Matrix<T> a, double p, string noun) where T : INumberBase<T>
    {
        double whole = Math.Truncate(p), fraction = p - whole;
        var shape = new Shape<T>(a);
        if (fraction == 0) return shape.Impose(WholePower(a, whole));
        if (shape.IsDiagonal) return OfDiagonal(a, z => default(BranchCut).Power(z, p), noun, allowsZero: p > 0);

        // A negative whole part is taken inside the Schur form, where it costs less accuracy than inverting A.
        var power = FractionalPower(a, p < 0 ? p : fraction, noun, out bool hasNegative);
        if (whole > 0) power = WholePower(a, whole) * power;
        return shape.Impose(power, !hasNegative);
    }

    /// <summary>Aᵖ for a p below 1 that is not whole.</summary>
    private static Matrix<T> FractionalPower<T>(Matrix<T> a, double p, string noun, out bool hasNegative)
        where T : INumberBase<T>
    {
        var schur = new SchurFunction<T>(a);
        bool nearlySemidefinite = schur.IsHermitian && p > 0
            && schur.Eigenvalues.Any(z => z.Real <= 0 && z.Real >= -SemidefiniteMargin * schur.Uncertainty);
        Matrix<T> power;
        if (nearlySemidefinite || schur.HasEigenvalue(0))
        {
            power = p > 0 ? schur.FromForm(PowerOfSingular(schur, p, noun, out hasNegative)) : throw Singular(noun);
        }
        else
        {
            (var cut, hasNegative) = ChooseCut(schur, noun);
            power = schur.Evaluate(form => PowerOfForm(form, p, cut), z => cut.Power(z, p), Clearance(schur));
        }

        if (schur.Exponent == 0) return power;

        // The factor is 2^(p·Exponent). The fraction of that product needs the digits that rounding it would lose.
        double shift = Math.Round(p * schur.Exponent);
        power *= Scalar.FromReal<T>(double.Exp2(Math.FusedMultiplyAdd(p, schur.Exponent, -shift)));
        Scaling.Apply<T>(power, (int)Math.Clamp(shift, short.MinValue, short.MaxValue));
        return power;
    }

    private static Matrix<T> PowerOfForm<T>(Matrix<T> form, double p, BranchCut cut) where T : INumberBase<T>
    {
        double whole = Math.Truncate(p);
        var power = TriangularFunctions.Power(form, p - whole, cut);
        return whole == 0 ? power : WholePower(form, whole) * power;
    }

    /// <summary>
    /// Tᵖ for a singular form and 0 &lt; p &lt; 1. In a basis that starts with the null space, T = [0 C; 0 R]. R is
    /// nonsingular unless the zero eigenvalue is defective, and then Tᵖ = [0 C·Rᵖ⁻¹; 0 Rᵖ].
    /// </summary>
    private static Matrix<T> PowerOfSingular<T>(SchurFunction<T> schur, double p, string noun, out bool hasNegative)
        where T : INumberBase<T>
    {
        hasNegative = false;
        if (schur.IsHermitian)
        {
            if (schur.TryAsDefinite(z => default(BranchCut).Power(z, p)) is { } definite) return definite;
            bool IsZero(Complex z) => z.Real <= schur.Uncertainty && z.Real >= -SemidefiniteMargin * schur.Uncertainty;
            var values = Shape<T>.MapDiagonal(schur.Form, z => IsZero(z) ? 0 : z);
            hasNegative = schur.Eigenvalues.Any(z => z.Real < 0 && !IsZero(z));
            return OfDiagonal(values, z => default(BranchCut).Power(z, p), noun, allowsZero: true);
        }

        int n = schur.Form.Rows;
        var svd = schur.Form.Svd();
        double floor = SemidefiniteMargin * Math.Max(schur.Uncertainty, Scalar.Eps<T>() * svd.Values[0]);
        int nullity = Math.Max(svd.Values.Count(value => value <= floor), 1);
        var basis = SchurForm<T>.ReversedColumns(svd.V);
        var columns = basis.Multiply(schur.Form * basis[.., nullity..], Transposition.ConjugateTranspose);
        var rest = columns[nullity.., ..];
        if (!rest.IsEmpty && rest.SingularValues()[^1] <= SemidefiniteMargin * floor)
            throw new ArgumentException(
                $"The matrix has no principal {noun}: to working precision it has a defective zero eigenvalue, as " +
                "[0 1; 0 0] does.", Parameter);

        var power = Matrix.Zeros<T>(n, n);
        var restPower = FractionalPower(rest, p, noun, out hasNegative);
        restPower.AsReadOnlySpan().CopyTo(power[nullity.., nullity..]);
        (columns[..nullity, ..] * rest.Lu().Solve(restPower)).AsReadOnlySpan().CopyTo(power[..nullity, nullity..]);
        return (basis * power).Multiply(basis, rightForm: Transposition.ConjugateTranspose);
    }

    /// <summary>Aᵏ for a whole number k of any size, by repeated squaring.</summary>
    private static Matrix<T> WholePower<T>(Matrix<T> a, double k) where T : INumberBase<T>
    {
        int squarings = Math.Max(Math.ILogB(Math.Max(Math.Abs(k), 1)) - 29, 0);
        double leading = Math.Truncate(Math.ScaleB(k, -squarings));
        var power = a.Power((int)leading);
        if (squarings == 0) return power;
        for (int step = 0; step < squarings; step++) power *= power;
        return power * WholePower(a, k - Math.ScaleB(leading, squarings));
    }

    /// <summary>
    /// The cut that takes in the negative eigenvalues of a complex matrix. A real matrix may have none.
    /// </summary>
    private static (BranchCut Cut, bool HasNegative) ChooseCut<T>(SchurFunction<T> schur, string noun)
        where T : INumberBase<T>
    {
        var (slope, hasNegative) = (0.0, false);
        foreach (Complex value in schur.EigenvaluesOn(static z => Math.Min(z.Real, 0)))
        {
            if (!Scalar.IsComplex<T>()) throw Negative(Math.ScaleB(value.Real, schur.Exponent), noun);
            (slope, hasNegative) = (Math.Max(slope, 2 * value.Imaginary / value.Real), true);
        }

        return (new(slope), hasNegative);
    }

    /// <summary>
    /// About the least change in the matrix that puts an eigenvalue on zero, or takes one across the negative axis.
    /// </summary>
    private static double Clearance<T>(SchurFunction<T> schur) where T : INumberBase<T>
    {
        if (schur.IsHermitian) return schur.Eigenvalues.Min(static z => Math.Abs(z.Real));
        double fromAxis = schur.Eigenvalues.Min(static z => z.Real < 0 ? Math.Abs(z.Imaginary) : Scalar.Abs(z));
        return Math.Min(fromAxis, Separation.FromPoint<T>(schur.Form, 0, ofInterest: double.PositiveInfinity));
    }

    private static Matrix<T> OfDiagonal<T>(Matrix<T> a, Func<Complex, Complex> function, string noun, bool allowsZero)
        where T : INumberBase<T>
    {
        foreach (T entry in a.Diagonal())
        {
            if (T.IsZero(entry) && !allowsZero) throw Singular(noun);
            if (!Scalar.IsComplex<T>() && Scalar.Real(entry) < 0) throw Negative(Scalar.Real(entry), noun);
        }

        return Shape<T>.MapDiagonal(a, function);
    }

    private static Exception Singular(string noun) => noun == "logarithm"
        ? new ArgumentException("The matrix has no logarithm: it is singular to working precision.", Parameter)
        : new SingularMatrixException("The matrix has no negative power: it is singular to working precision.");

    private static ArgumentException Negative(double eigenvalue, string noun) => new(
        FormattableString.Invariant($"The matrix has no real principal {noun}: it has the negative eigenvalue ") +
        FormattableString.Invariant($"{eigenvalue:G6}. Use Convert<Complex>() for the complex one."), Parameter);
}

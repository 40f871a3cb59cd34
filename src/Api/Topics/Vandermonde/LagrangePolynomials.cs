namespace NumLinAlg;

/// <summary>
/// The inverse of a Vandermonde matrix in O(n²) operations. Its rows are the Lagrange polynomials, each of which is
/// P(x) = ∏(x − xₖ) with one factor divided out (Parker 1964; Traub 1966; Calvetti and Reichel 1993 for other bases).
/// </summary>
internal sealed class LagrangePolynomials<T> where T : INumberBase<T>
{
    private readonly NodeSet<T> _nodes;
    private readonly long _exponent;
    private readonly double[] _errorBounds;

    // The coefficients of P/2^_exponent.
    private readonly T[] _product;

    // For any basis but the monomials: those coefficients in doubled precision, and the means to divide them.
    private readonly (Doubled<T>[] Product, ThreeTermDivision<T> Division)? _threeTerm;

    private LagrangePolynomials(NodeSet<T> nodes, Recurrence<T> recurrence)
    {
        var newton = NewtonBasis<T>.ForSolving(nodes, recurrence);
        (_nodes, _exponent) = (nodes, newton.TotalExponent);
        (_product, _errorBounds) = (new T[nodes.Count + 1], new double[nodes.Count]);
        _product[^1] = T.One;
        if (recurrence.IsMonomial)
        {
            BjorckPereyra<T>.Expand(newton, recurrence, _product);
            return;
        }

        var doubled = new NewtonForm<T>(newton.Nodes, newton.Scales, [.. _product], 0).Expand(recurrence);
        _product = Array.ConvertAll(doubled, static coefficient => coefficient.High);
        _threeTerm = (doubled, new(recurrence, nodes.Count));
    }

    /// <summary>V⁻¹, in which an entry that is out of range is not finite.</summary>
    public static Matrix<T> Inverse(NodeSet<T> nodes, Recurrence<T> recurrence)
    {
        // Changing the unit of x scales each power by itself, so monomials can work on nodes of size near 1.
        int n = nodes.Count, unit = recurrence.IsMonomial ? (int)nodes.MeanExponent() : 0;
        T[] scaled = Array.ConvertAll(nodes.Values, x => Scalar.ScaleB(x, -unit));
        if (!scaled.Select(x => Scalar.ScaleB(x, unit)).SequenceEqual(nodes.Values)) unit = 0;
        var polynomials = new LagrangePolynomials<T>(unit == 0 ? nodes : new(scaled), recurrence);

        var transposed = Matrix.Uninitialized<T>(n, n);
        foreach (int[] group in nodes.Groups) polynomials.Write(group, unit, transposed);
        return transposed.Transpose();
    }

    /// <summary>
    /// Writes the polynomials of a node z of multiplicity m. With gₛ the Taylor coefficients of (x − z)ᵐ/P(x) at z, r!
    /// times the one for derivative r is Gᵣ = (Gᵣ₊₁ + gₘ₋₁₋ᵣ·P)/(x − z), starting from Gₘ = 0.
    /// </summary>
    private void Write(int[] group, int unit, MatrixSpan<T> columns)
    {
        int n = _nodes.Count, m = group.Length;
        T z = _nodes.Values[group[0]];
        T[] taylor = RelativeTaylorCoefficients(z, m), dividend = _product, quotient = new T[n + 2];
        var divisors = new ScaledProduct<Complex>[m];
        divisors[0] = _nodes.ProductOfDifferences(z, n).ScaleB(-_exponent);
        for (int r = 1; r < m; r++) divisors[r] = divisors[r - 1] * r;

        for (int r = m - 1; r >= 0; r--)
        {
            Cancellation.ThrowIfRequested();
            if (r < m - 1)
            {
                dividend = quotient[..^1];
                Vectors.AddScaled<T>(taylor[m - 1 - r], _product, dividend);
            }

            DivideOut(z, dividend, quotient);
            long exponent = (long)(divisors[r].Log.LogAbs / Math.Log(2));
            var reciprocal = 1 / divisors[r].ScaleB(-exponent).Value;
            T factor = Scalar.FromParts<T>(reciprocal.Real, reciprocal.Imaginary);
            var column = columns.Column(group[r]);
            for (int i = 0; i < n; i++)
                column[i] = Scalar.ScaleB(quotient[i] * factor, int.CreateSaturating((long)unit * (r - i) - exponent));
        }
    }

    /// <summary>gₛ/g₀ for s below m, from the logarithmic derivative.</summary>
    private T[] RelativeTaylorCoefficients(T z, int m)
    {
        T[] powerSums = new T[m], taylor = new T[m];
        foreach (T x in m == 1 ? [] : _nodes.Values.Where(x => x != z))
        {
            T reciprocal = Scalar.Quotient(T.One, x - z), power = T.One;
            for (int t = 1; t < m; t++) powerSums[t] += power *= reciprocal;
        }

        taylor[0] = T.One;
        for (int s = 1; s < m; s++)
        {
            for (int t = 1; t <= s; t++) taylor[s] += powerSums[t] * taylor[s - t];
            taylor[s] = Scalar.Divide(taylor[s], s);
        }

        return taylor;
    }

    /// <summary>Divides a polynomial of degree n by its factor x − z.</summary>
    [MethodImpl(Jit.Optimize)]
    private void DivideOut(T z, T[] dividend, T[] quotient)
    {
        if (_threeTerm is var (product, division))
        {
            if (dividend == _product) division.Divide(z, product, Scalar.Eps<double>(), quotient);
            else division.Divide(z, [.. dividend], 1, quotient);
            return;
        }

        T current = T.Zero;
        for (int j = _nodes.Count; j > 0; j--) quotient[j - 1] = current = dividend[j] + z * current;
        if (!T.IsZero(z)) RedoFromBelow(z, dividend, quotient);
    }

    /// <summary>
    /// Dividing from the top cancels in the low coefficients when z is a large root. Each is taken from the bottom
    /// instead for as long as that has the smaller error bound (Peters and Wilkinson 1971).
    /// </summary>
    [MethodImpl(Jit.Optimize)]
    private void RedoFromBelow(T z, T[] dividend, T[] quotient)
    {
        double modulus = Scalar.Abs(z), bound = 0;
        for (int j = _nodes.Count; j > 0; j--) _errorBounds[j - 1] = bound = Scalar.Abs1(dividend[j]) + modulus * bound;

        T current = T.Zero;
        bound = 0;
        for (int j = 0; j < _nodes.Count; j++)
        {
            bound = (bound + Scalar.Abs1(dividend[j])) / modulus;
            if (!(bound < _errorBounds[j])) break;
            quotient[j] = current = Scalar.Quotient(current - dividend[j], z);
        }
    }
}

namespace NumLinAlg.Tests;

/// <summary>A call of the public API, named by its source text.</summary>
internal sealed record LongOperation(
    Action<CancellationToken> Run,
    [System.Runtime.CompilerServices.CallerArgumentExpression(nameof(Run))] string Name = null);

/// <summary>The floating-point operations that take a token, each on valid input of order n.</summary>
internal sealed class LongOperations<T>(int n) where T : INumberBase<T>
{
    private readonly Matrix<T> _general = Gallery.RandomNormal<T>(n, n, seed: 1);
    private readonly Signature _signature = new(n - n / 4, n / 4);

    public IEnumerable<LongOperation> All =>
    [
        .. Factorizations(), .. Solvers(), .. Spectra(), .. Functions(), .. Measures(), .. Structured(),
        .. SharedMethods(), .. Analyses(),
    ];

    public IEnumerable<LongOperation> Factorizations()
    {
        Matrix<T> a = _general, definite = Definite(), tall = a[.., ..(n / 2)], wide = a[..(n / 2), ..];
        return
        [
            new(t => a.Multiply(a, cancellationToken: t)),
            new(t => a.Multiply(a, Transposition.Transpose, Transposition.ConjugateTranspose, t)),
            new(t => a.Multiply(a[.., ..1], cancellationToken: t)),
            new(t => a.Lu(cancellationToken: t)),
            new(t => a.Lu(Pivoting.Rook, t)),
            new(t => a.Lu(Pivoting.Complete, t)),
            new(t => definite.Lu(Pivoting.None, t)),
            new(t => definite.Cholesky(cancellationToken: t)),
            new(t => definite.TryCholesky(out _, Triangle.Upper, t)),
            new(t => definite.PivotedCholesky(cancellationToken: t)),
            new(t => definite.Ldl(cancellationToken: t)),
            new(t => definite.BlockLu([n / 2, n - n / 2], t)),
            new(t => definite.SchurComplement(n / 2, t)),
            new(t => a.Qr(t)),
            new(t => wide.Qr(t)),
            new(t => a.PivotedQr(cancellationToken: t)),
            new(t => a.RandomizedQr(cancellationToken: t)),
            new(t => a.StrongQr(rank: n / 2, cancellationToken: t)),
            new(t => a.StrongLu(rank: n / 2, cancellationToken: t)),
            new(t => a.Interpolative(rank: n / 2, cancellationToken: t)),
            new(t => a.CompleteOrthogonal(rank: n / 2, cancellationToken: t)),
            new(t => tall.Utv(cancellationToken: t)),
            new(t => InPlace.Lu<T>(a.Clone(), new int[n], t)),
            new(t => InPlace.Cholesky<T>(definite.Clone(), cancellationToken: t)),
            new(t => InPlace.Multiply<T>(a, a, a.Clone(), cancellationToken: t)),
        ];
    }

    public IEnumerable<LongOperation> Solvers()
    {
        Matrix<T> a = _general, definite = Definite(), tall = a[.., ..(n / 2)], wide = a[..(n / 2), ..];
        T[] b = a.Row(0);
        return
        [
            new(t => definite.SolveTriangular(a, Triangle.Upper, cancellationToken: t)),
            new(t => a.Solve(b, t)),
            new(t => definite.Solve(a, t)),
            new(t => a.SolveRefined(b, t)),
            new(t => a.Inverse(t)),
            new(t => tall.LeastSquares(b, cancellationToken: t)),
            new(t => wide.LeastSquares(wide.Column(0), cancellationToken: t)),
            new(t => wide.PseudoInverse(cancellationToken: t)),
            new(t => wide.NullSpace(cancellationToken: t)),
            new(t => tall.ColumnSpace(cancellationToken: t)),
        ];
    }

    public IEnumerable<LongOperation> Spectra()
    {
        Matrix<T> a = _general, definite = Definite(), skew = a - a.ConjugateTranspose();
        return
        [
            new(t => a.Svd(cancellationToken: t)),
            new(t => a[..(n / 3), ..].Svd(full: true, SvdDriver.QrIteration, t)),
            new(t => a.SingularValues(t)),
            new(t => definite.HermitianEigen(cancellationToken: t)),
            new(t => definite.HermitianEigenvalues(cancellationToken: t)),
            new(t => definite.HermitianEigen(definite, Triangle.Lower, t)),
            new(t => skew.SkewHermitianEigen(cancellationToken: t)),
            new(t => a.Eigen(cancellationToken: t)),
        ];
    }

    public IEnumerable<LongOperation> Functions()
    {
        // These take many times as long as the rest, so their order is capped.
        var leading = ..Math.Min(n, 150);
        Matrix<T> a = _general[leading, leading], definite = Definite()[leading, leading];
        return
        [
            new(t => a.Hessenberg(cancellationToken: t)),
            new(t => a.Schur(cancellationToken: t)),
            new(t => a.GeneralizedSchur(definite, cancellationToken: t)),
            new(t => a.Exponential(cancellationToken: t)),
            new(t => (a + definite).Logarithm(cancellationToken: t)),
            new(t => MatrixEquation.Sylvester(a, definite, a, cancellationToken: t)),
        ];
    }

    public IEnumerable<LongOperation> Measures()
    {
        Matrix<T> a = _general, definite = Definite();
        return
        [
            new(t => a.LogDeterminant(t)),
            new(t => a.Adjugate(t)),
            new(t => a.CharacteristicPolynomial(t)),
            new(t => a.HadamardCondition(t)),
            new(t => a.Volume(t)),
            new(t => a.Condition(MatrixNorm.One, t)),
            new(t => a.EstimateCondition(t)),
            new(t => a.NearestSingular(MatrixNorm.Two, t)),
            new(t => a.NearestSingular(MatrixNorm.One, t)),
            new(t => ConditionBounds.Merikoski(a, t)),
            new(t => ConditionBounds.MerikoskiScaled(definite, t)),
            new(t => definite.IsPositiveDefinite(t)),
            new(t => definite.HasUniqueLu(cancellationToken: t)),
            new(t => a.RankRevealing(RankMethod.PivotedQr, cancellationToken: t)),
            new(t => a.RankRevealing(RankMethod.RookLu, cancellationToken: t)),
        ];
    }

    public IEnumerable<LongOperation> Structured()
    {
        Matrix<T> a = _general, definite = Definite(), narrow = definite[.., ..(n / 2)];
        var band = BandMatrix.Create(n, n / 4, n / 4, (i, j) => definite[i, j]);
        T[] nodes = [.. Enumerable.Range(0, n).Select(k => T.CreateChecked(2 * Math.Cos(Math.PI * (k + 0.5) / n)))];
        var basis = PolynomialBasis.Chebyshev.OnInterval(-2, 2);
        return
        [
            new(t => band.Lu(cancellationToken: t).Solve(a, t)),
            new(t => band.Multiply(a, cancellationToken: t)),
            new(t => definite.Exchange(n / 2, t)),
            new(t => narrow.HyperbolicQr(_signature, t)),
            new(t => narrow.IndefiniteLeastSquares(nodes, _signature, t)),
            new(t => Vandermonde.Of<T>(nodes, basis).Inverse(t)),
            new(t => Polynomial.Interpolate<T>(nodes, nodes, basis, t)),
            new(t => Polynomial.Fit<T>(nodes, nodes, n / 2, basis, t)),
            new(t => Gallery.RandomOrthogonal<T>(n, seed: 1, t)),
            new(t => Gallery.WithCondition<T>(n, n, 10, seed: 1, cancellationToken: t)),
            new(t => Gallery.RandomPseudoOrthogonal<T>(_signature, 10, seed: 1, t)),
        ];
    }

    public IEnumerable<LongOperation> SharedMethods()
    {
        Matrix<T> a = _general, definite = Definite(), rows = a[..(n / 4), ..];
        var (lu, cholesky, qr, ldl) = (a.Lu(), definite.Cholesky(), a.Qr(), definite.Ldl());
        return
        [
            new(t => lu.SolveTransposed(a, t)),
            new(t => lu.Solve(a[.., ..1], t)),
            new(t => lu.Inverse(t)),
            new(t => lu.BackwardError(a, t)),
            new(t => lu.FirstOrderChange(a, t)),
            new(t => cholesky.Solve(a[.., ..1], t)),
            new(t => cholesky.Inverse(t)),
            new(t => cholesky.Update(rows, t).Downdate(rows, t)),
            new(t => ldl.Solve(a, t)),
            new(t => qr.Solve(a, t)),
            new(t => qr.FullQ(t)),
            new(t => qr.ApplyQ(a, t)),
        ];
    }

    public IEnumerable<LongOperation> Analyses()
    {
        var revealing = _general.RankRevealing();
        var orthogonal = Gallery.RandomOrthogonal<T>(n, seed: 1);
        var pseudoOrthogonal = Gallery.RandomPseudoOrthogonal<T>(_signature, 10, seed: 1);
        return
        [
            new(t => revealing.Quality(t)),
            new(t => revealing.EstimateQuality(t)),
            new(t => revealing.Truncate(n / 2, t)),
            new(t => orthogonal.Cs(n / 2, cancellationToken: t)),
            new(t => pseudoOrthogonal.HyperbolicCs(_signature, cancellationToken: t)),
        ];
    }

    // Hermitian with a dominant diagonal, which takes only O(n²) work to make.
    private Matrix<T> Definite() =>
        _general + _general.ConjugateTranspose() + T.CreateChecked(4 * n) * Matrix.Identity<T>(n);
}

namespace NumLinAlg.Benchmarks;

/// <summary>
/// A repeatable call of the seam for each operation that has a native routine, with the volume that
/// <see cref="TimingTable.Volume"/> gives for the order. A call that overwrites its input first copies it.
/// </summary>
internal sealed class Workloads<T>(int order) where T : INumberBase<T>
{
    private const Transposition Plain = Transposition.None;

    private readonly Matrix<T> general = Inputs.General<T>(order, order);
    private readonly Matrix<T> work = Matrix.Zeros<T>(order, order);
    private readonly T[] vector = new T[order];
    private readonly int[] swaps = new int[order];
    private readonly double[] values = new double[order];

    /// <summary>Null for an operation that has no workload.</summary>
    public Action? For(Operation operation) => operation switch
    {
        Operation.Multiply => () => Kernels.Multiply<T>(T.One, general, Plain, general, Plain, T.Zero, work),
        Operation.MultiplyVector => With(
            Inputs.Vector<T>(order), x => Kernels.Multiply<T>(T.One, general, Plain, x, T.Zero, vector)),
        Operation.Gram => () => Kernels.Gram<T>(general, Transposition.ConjugateTranspose, work),
        Operation.SolveTriangular => With(
            Definite(), a => Kernels.SolveTriangular<T>(Side.Left, Triangle.Lower, Plain, false, a, Fresh(general))),
        Operation.Lu => () => Kernels.Lu<T>(Fresh(general), swaps),
        Operation.LuSolve => With(LuFactors(), lu => Kernels.LuSolve<T>(lu, swaps, Plain, Fresh(general))),
        Operation.LuInverse => With(LuFactors(), lu => Kernels.LuInverse<T>(lu, swaps, work)),
        Operation.LuCondition => With(LuFactors(), EstimateInverseNorm),
        Operation.BandLu => With(Band(), band => band.Lu()),
        Operation.BandSolve => BandSolve(),
        Operation.Cholesky => With(Definite(), a => Kernels.Cholesky<T>(Fresh(a))),
        Operation.CholeskySolve => With(CholeskyFactor(), lower => Kernels.CholeskySolve<T>(lower, Fresh(general))),
        Operation.CholeskyInverse => With(CholeskyFactor(), lower => Kernels.CholeskyInverse<T>(lower, work)),
        Operation.Ldl => With(Hermitian(), a => Kernels.Ldl<T>(Fresh(a), vector, swaps)),
        Operation.Qr => () => Kernels.Qr<T>(Fresh(general), vector),
        Operation.FormQ => With(QrFactors(), qr => Kernels.FormQ<T>(qr, vector, work)),
        Operation.ApplyQ => With(QrFactors(), qr => Kernels.ApplyQ<T>(qr, vector, adjoint: true, Fresh(general))),
        Operation.PivotedQr => () => Kernels.PivotedQr<T>(Fresh(general), vector, swaps),
        Operation.Svd => With(work.Clone(), v => Svd(work, v, SvdDriver.DivideAndConquer)),
        Operation.SingularValues => With(Matrix.Zeros<T>(0, 0), none => Svd(none, none, SvdDriver.DivideAndConquer)),
        Operation.SvdByQrIteration => With(work.Clone(), v => Svd(work, v, SvdDriver.QrIteration)),
        Operation.HermitianEigen => With(Hermitian(), a => Kernels.HermitianEigen<T>(Fresh(a), values, true)),
        Operation.HermitianEigenvalues => With(Hermitian(), a => Kernels.HermitianEigen<T>(Fresh(a), values, false)),
        Operation.Eigen => With(
            (Values: new Complex[order], Vectors: work.Clone()),
            result => Kernels.Eigen<T>(Fresh(general), result.Values, result.Vectors, mayBalance: true)),
        Operation.Hessenberg => With(work.Clone(), q => Kernels.Hessenberg<T>(Fresh(general), q)),
        Operation.Schur => With(work.Clone(), z => Kernels.Schur<T>(Fresh(general), z)),
        Operation.GeneralizedSchur => With(Inputs.General<T>(order, order, seed: 2), b => general.GeneralizedSchur(b)),
        _ => null,
    };

    private static Action With<TInput>(TInput input, Action<TInput> call) => () => call(input);

    private Matrix<T> Fresh(Matrix<T> input)
    {
        input.AsReadOnlySpan().CopyTo(work.AsSpan());
        return work;
    }

    private Matrix<T> Hermitian() => Inputs.Hermitian<T>(order);

    private Matrix<T> Definite() => Inputs.PositiveDefinite<T>(order);

    private Matrix<T> LuFactors()
    {
        Kernels.Lu<T>(Fresh(general), swaps);
        return work.Clone();
    }

    private Matrix<T> CholeskyFactor()
    {
        Kernels.Cholesky<T>(Fresh(Definite()));
        return work.Clone();
    }

    private Matrix<T> QrFactors()
    {
        Kernels.Qr<T>(Fresh(general), vector);
        return work.Clone();
    }

    private void Svd(Matrix<T> u, Matrix<T> v, SvdDriver driver) => Kernels.Svd<T>(new(general), values, u, v, driver);

    private void EstimateInverseNorm(Matrix<T> lu) =>
        _ = Kernels.LuInverseNorm<T>(lu) ?? NormEstimator.OneNorm<T>(order, order, (x, y, adjoint) =>
        {
            x.CopyTo(y);
            Kernels.LuSolve<T>(lu, swaps, adjoint ? Transposition.ConjugateTranspose : Plain, new(y, order, 1, order));
        });

    // Eight times as long as the order, with a quarter of it on each side of the diagonal.
    private BandMatrix<T> Band()
    {
        int width = Math.Max(order / 4, 1);
        return BandMatrix.Create(8 * order, width, width, (i, j) => general[i % order, (j + (i / order)) % order]);
    }

    private Action BandSolve()
    {
        var band = Band();
        for (int k = 0; k < band.Rows; k++) band[k, k] += T.CreateChecked(order);
        var lu = band.Lu();
        var b = Inputs.General<T>(band.Rows, Math.Max(order / 6, 1));
        return () => lu.Solve(b);
    }
}

using System.Text.Json;
using System.Text.Json.Serialization;

namespace NumLinAlg.Probe;

/// <summary>
/// Checks on the second-difference matrix tridiag(−1, 2, −1), whose determinant is n + 1 and whose eigenvalues are
/// 4 sin²(kπ / (2n + 2)). The order is large enough for blocked and threaded code.
/// </summary>
internal static class KnownAnswers
{
    private const int N = 100;

    public static bool HoldOn(Backend backend)
    {
        using var scope = backend.Use();
        string[] wrong =
        [
            .. Wrong<double>(Math.ScaleB(1, -52)), .. Wrong<float>(Math.ScaleB(1, -23)),
            .. Wrong<Complex>(Math.ScaleB(1, -52)), .. WrongElsewhere(),
        ];
        Console.WriteLine($"{backend.Name}: {(wrong.Length == 0 ? "all answers right" : string.Join("; ", wrong))}");
        return wrong.Length == 0;
    }

    private static IEnumerable<string> Wrong<T>(double eps)
        where T : INumberBase<T>
    {
        var a = SecondDifference<T>(N);
        var dense = Gallery.RandomNormal<T>(N, N, seed: 1);
        var qr = dense.Qr();
        var pivoted = dense.PivotedQr();
        double[] spectrum =
            [.. Enumerable.Range(1, N).Select(k => 4 * Math.Pow(Math.Sin(k * Math.PI / ((2 * N) + 2)), 2))];

        // A unitary similarity keeps the spectrum and fills in the zeros.
        var similar = qr.Q * a * qr.Q.ConjugateTranspose();
        (string Name, double Error)[] errors =
        [
            ("LU", BackwardError(dense, dense.Lu().Solve(a), a)),
            ("Cholesky", BackwardError(a, a.Cholesky().Solve(dense), dense)),
            ("QR", BackwardError(qr.Q, qr.R, dense)),
            ("pivoted QR", BackwardError(dense, pivoted.Solve(a), a)),
            ("SVD", Distance(similar.Svd().Values, spectrum) / spectrum[^1]),
            ("Hermitian eigenvalues", Distance(similar.HermitianEigen(Triangle.Lower).Values, spectrum) / spectrum[^1]),
            ("eigenvalues", Distance(similar.Eigenvalues().Select(value => value.Real), spectrum) / spectrum[^1]),

            // The determinant's relative condition number is about n².
            ("determinant", Math.Abs(a.LogDeterminant().LogAbs - Math.Log(N + 1)) / (N * N)),
        ];
        return errors.Where(check => !(check.Error <= N * eps))
            .Select(check => $"{check.Name} in {typeof(T).Name} is off by {check.Error:e1}");
    }

    private static IEnumerable<string> WrongElsewhere()
    {
        if (SecondDifference<BigInteger>(20).Determinant() != 21) yield return "the exact determinant is wrong";

        var a = Gallery.RandomNormal<double>(7, 5, seed: 2);
        foreach (string extension in new[] { ".mtx", ".csv", ".npy" })
        {
            string path = Path.Combine(Path.GetTempPath(), Guid.NewGuid() + extension);
            MatrixFile.Write(path, a);
            var read = MatrixFile.Read<double>(path);
            File.Delete(path);
            if ((read - a).Norm(MatrixNorm.Max) != 0) yield return $"a {extension} file reads back changed";
        }

        string json = JsonSerializer.Serialize(a, ProbeJson.Default.MatrixDouble);
        if (JsonSerializer.Deserialize(json, ProbeJson.Default.MatrixDouble)?.EntriesEqual(a) != true)
            yield return "JSON reads back changed";
    }

    private static Matrix<T> SecondDifference<T>(int n)
        where T : INumberBase<T> =>
        Matrix.Create(n, n, (i, j) => T.CreateChecked(i == j ? 2 : Math.Abs(i - j) == 1 ? -1 : 0));

    private static double BackwardError<T>(Matrix<T> a, Matrix<T> x, Matrix<T> b)
        where T : INumberBase<T> =>
        ((a * x) - b).Norm(MatrixNorm.One) / (a.Norm(MatrixNorm.One) * x.Norm(MatrixNorm.One));

    private static double Distance(IEnumerable<double> values, double[] ascending) =>
        values.Order().Zip(ascending, (value, exact) => Math.Abs(value - exact)).Aggregate(Math.Max);
}

[JsonSerializable(typeof(Matrix<double>))]
internal sealed partial class ProbeJson : JsonSerializerContext;

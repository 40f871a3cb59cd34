using System.Globalization;
using System.Text.Json;

namespace NumLinAlg.Tests;

/// <summary>Inputs and checks that the tests of the pivoted, banded and hyperbolic factorizations share.</summary>
internal static class Structured
{
    /// <summary>Strictly diagonally dominant by rows, but only just.</summary>
    public static Matrix<T> Dominant<T>(int rows, int columns, int seed = 1) where T : INumberBase<T>
    {
        var a = Sample.Normal<T>(rows, columns, seed);
        for (int k = 0; k < Math.Min(rows, columns); k++)
            a[k, k] = Scalar.Multiply(Scalar.Sign(a[k, k]), a.Row(k).Sum(Scalar.Abs) + 0.1);
        return a;
    }

    /// <summary>Parts from −7 to 7, which stay exact when scaled into the subnormals.</summary>
    public static Matrix<T> SmallIntegers<T>(int rows, int columns, int seed = 1) where T : INumberBase<T>
    {
        var random = new RandomSource(seed);
        return Matrix.Create(rows, columns, (_, _) => Scalar.FromParts<T>(random.Next(15) - 7, random.Next(15) - 7));
    }

    /// <summary>Integers whose leading block of the given order is a product of two thinner matrices.</summary>
    public static Matrix<T> WithSingularBlock<T>(int n, int order, int seed) where T : INumberBase<T>
    {
        var a = SmallIntegers<T>(n, n, seed);
        var block = SmallIntegers<T>(order, order - 1, seed + 1) * SmallIntegers<T>(order - 1, order, seed + 2);
        block.AsReadOnlySpan().CopyTo(a[..order, ..order]);
        return a;
    }

    /// <summary>Powers of two that carry entries below 16 to just under overflow, and among the subnormals.</summary>
    public static int[] ExtremeExponents<T>() => [Scalar.MaxExponent<T>() - 3, -Scalar.MaxExponent<T>() - 13];

    /// <summary>A number, or a string such as "-1/3".</summary>
    public static double Fraction(this JsonElement entry) => entry.ValueKind == JsonValueKind.Number
        ? entry.GetDouble()
        : entry.GetString()!.Split('/').Select(x => double.Parse(x, CultureInfo.InvariantCulture)).Aggregate(
            (x, y) => x / y);

    public static T[] FractionVector<T>(this JsonElement example, string name) where T : INumberBase<T> =>
        [.. example.GetProperty(name).EnumerateArray().Select(x => T.CreateChecked(x.Fraction()))];

    public static Matrix<T> Fractions<T>(this JsonElement example, string name) where T : INumberBase<T> =>
        Sample.Rows<T>([.. example.GetProperty(name).EnumerateArray().Select(
            row => row.EnumerateArray().Select(Fraction).ToArray())]);

    /// <summary>Judges the solves by their residuals, and the determinant and condition against QR.</summary>
    public static void CheckSharedVerbs<T>(Matrix<T> a, Factorization<T> factorization) where T : INumberBase<T>
    {
        int n = a.Rows;
        var b = Sample.Normal<T>(n, 3, seed: 9);
        Check.Solves(a, factorization.Solve(b), b);
        Check.Solves(a, factorization.Solve(b.Column(0)), b.Column(0));
        Check.Solves(a.Transpose(), factorization.SolveTransposed(b), b);
        Check.Solves(a.ConjugateTranspose(), factorization.SolveConjugateTransposed(b), b);
        Check.Solves(a, factorization.Inverse(), Matrix.Identity<T>(n));

        var qr = a.Qr();
        double condition = Math.Max(Norms.One<T>(a) * Norms.One<T>(qr.Inverse()), 1);
        Assert.InRange(factorization.EstimateCondition(), condition / 5, condition * 1.01);
        LogDeterminant<T> expected = qr.LogDeterminant(), actual = factorization.LogDeterminant();
        Check.Close(expected.Sign, actual.Sign, Check.Bound<T>(n) * condition);
        Check.AtMost(
            Math.Abs(expected.LogAbs - actual.LogAbs), Check.Bound<T>(n) * (condition + Math.Abs(actual.LogAbs)));
    }
}

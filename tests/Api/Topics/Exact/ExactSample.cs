using System.Text.Json;

namespace NumLinAlg.Tests;

/// <summary>
/// Exact inputs, and textbook elimination in fractions to check the library's integer methods against.
/// </summary>
public static class ExactSample
{
    /// <summary>Entries of either sign with up to so many bits.</summary>
    public static Matrix<BigInteger> Integers(int rows, int columns, int bits, int seed = 1)
    {
        var random = new Random(seed);
        var bytes = new byte[bits / 8 + 1];
        return Matrix.Create(rows, columns, (_, _) =>
        {
            random.NextBytes(bytes);
            return new BigInteger(bytes) % (BigInteger.One << bits);
        });
    }

    public static Matrix<Rational> Fractions(int rows, int columns, int seed = 1)
    {
        var random = new Random(seed);
        return Matrix.Create(rows, columns, (_, _) => new Rational(random.Next(-9, 10), random.Next(1, 7)));
    }

    /// <summary>
    /// Mostly zeros and of at most the given rank, so that elimination must swap rows and skip columns.
    /// </summary>
    public static Matrix<BigInteger> Deficient(int rows, int columns, int rank, int seed)
    {
        var random = new Random(seed);
        return Matrix.Create(rows, rank, Sparse) * Matrix.Create(rank, columns, Sparse);

        BigInteger Sparse(int i, int j) => random.Next(rank + 2) < 3 ? random.Next(-9, 10) : 0;
    }

    public static Matrix<Rational> Parse(string rows) => Matrix.FromRows(
        [.. rows.Split(';').Select(row => row.Trim().Split(' ').Select(entry => Rational.Parse(entry)).ToArray())]);

    public static Matrix<BigInteger> ParseIntegers(string rows) => Parse(rows).Convert<BigInteger>();

    public static Rational[] ToRationals(this JsonElement entries) =>
        [.. entries.EnumerateArray().Select(entry => Rational.Parse(entry.ToString()))];

    public static Matrix<Rational> ToExact(this JsonElement rows) =>
        Matrix.FromRows([.. rows.EnumerateArray().Select(ToRationals)]);

    public static (Matrix<Rational> Form, int Rank, Rational Determinant) GaussJordan(Matrix<Rational> input)
    {
        var a = input.Clone();
        (int rank, Rational determinant) = (0, 1);
        for (int column = 0; column < a.Columns; column++)
        {
            int row = Array.FindIndex(a.Column(column), rank, entry => entry != 0);
            if (row < 0) continue;
            var pivot = a[row, column];
            determinant *= row == rank ? pivot : -pivot;
            for (int j = 0; j < a.Columns; j++) (a[row, j], a[rank, j]) = (a[rank, j], a[row, j] / pivot);
            for (int i = 0; i < a.Rows; i++)
            {
                for (int j = a.Columns - 1; j >= column && i != rank; j--) a[i, j] -= a[i, column] * a[rank, j];
            }

            rank++;
        }

        return (a, rank, rank == a.Rows ? determinant : 0);
    }
}

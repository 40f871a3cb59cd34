namespace NumLinAlg.Tests;

public class IntegerSquareRootTests
{
    [Fact]
    public void The_classic_example_has_four_roots()
    {
        string[] roots = [.. Of([33, 24], [48, 57]).IntegerSquareRoots().Select(Text)];
        Assert.Equal(["5 4 2 7", "1 8 4 5", "-1 -8 -4 -5", "-5 -4 -2 -7"], roots);
    }

    [Fact]
    public void The_list_agrees_with_a_search_of_small_matrices()
    {
        // A root of a 2×2 matrix that is not scalar is (A ± √det·I)/trace Z, so these squares have no larger roots.
        var all = Enumerable.Range(0, 15 * 15 * 15 * 15)
            .Select(k => Of([k % 15 - 7, k / 15 % 15 - 7], [k / 225 % 15 - 7, k / 3375 - 7]))
            .ToLookup(z => Text(z * z), Text);
        for (int k = 0; k < 7 * 7 * 7 * 7; k++)
        {
            var a = Of([k % 7 - 3, k / 7 % 7 - 3], [k / 49 % 7 - 3, k / 343 - 3]);
            if (a[0, 1].IsZero && a[1, 0].IsZero && a[0, 0] == a[1, 1]) continue;
            Assert.Equal(all[Text(a)].Order(), a.IntegerSquareRoots().Select(Text).Order());
        }
    }

    [Fact]
    public void The_root_that_was_squared_is_found()
    {
        var random = new Random(1);
        List<Matrix<BigInteger>> roots =
        [
            Of([7]), Of([0]), Of([2, 1, 0], [0, 2, 1], [0, 0, 2]), Of([3, 1, 5], [0, 3, 2], [0, 0, 0]),
            Of([1, 2, 1, 0], [-1, 1, 0, 1], [0, 0, 1, 2], [0, 0, -1, 1]),
            Of([1, 1], [1, 0]) + Matrix.Identity<BigInteger>(2) * BigInteger.Pow(10, 40),
            .. Enumerable.Range(3, 6).Select(n => Matrix.Create(n, n, (_, _) => (BigInteger)random.Next(-99, 100))),
        ];
        foreach (var z in roots)
        {
            var found = (z * z).IntegerSquareRoots();
            Assert.Contains(Text(z), found.Select(Text));
            Assert.All(found, root => Check.Same(z * z, root * root));
            Assert.Distinct(found.Select(Text));
        }

        Assert.Equal(16, Matrix.Diagonal<BigInteger>([0, 1, 4, 9, 25]).IntegerSquareRoots().Count);
        Assert.Single(Matrix.Zeros<BigInteger>(0, 0).IntegerSquareRoots());
    }

    [Fact]
    public void A_list_that_may_be_infinite_is_refused()
    {
        var identity = Matrix.Identity<BigInteger>(2);
        Assert.Contains(
            "infinitely many", Assert.Throws<ArgumentException>(() => identity.IntegerSquareRoots()).Message);
        Assert.Empty(Matrix.Diagonal<BigInteger>([2, 2, 2]).IntegerSquareRoots());
        Assert.Contains(
            "order 20",
            Assert.Throws<ArgumentException>(() => Matrix.Identity<BigInteger>(21).IntegerSquareRoots()).Message);
        Assert.Throws<ArgumentException>(() => Matrix.Zeros<BigInteger>(2, 3).IntegerSquareRoots());
        Assert.ThrowsAny<OperationCanceledException>(() => identity.IntegerSquareRoots(null, new(canceled: true)));
    }

    private static Matrix<BigInteger> Of(params int[][] rows) => Matrix.FromRows(rows).Convert<BigInteger>();

    private static string Text(Matrix<BigInteger> z) => string.Join(' ', z.AsReadOnlySpan().ToArray());
}

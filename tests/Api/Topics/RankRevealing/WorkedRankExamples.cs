using System.Globalization;
using System.Text.Json;

namespace NumLinAlg.Tests;

public class WorkedRankExamples
{
    private static JsonElement Examples => SharedFiles.WorkedExamples("rank_revealing");

    private static JsonElement Theta => Examples.GetProperty("theta");

    private static Matrix<double> A => Read(Theta, "A");

    [Theory, EveryBackend]
    public void Jordan_block(On on)
    {
        using var scope = on.Use();
        var example = Examples.GetProperty("jordan");
        var qr = Read(example, "A").PivotedQr();
        Assert.Equal(Order(example, "column_order"), qr.ColumnPermutation);
        Assert.Equal(example.GetProperty("abs_R_diagonal").ToVector(), qr.R.Diagonal().Select(Math.Abs));
        Assert.Equal(example.GetProperty("rank").GetInt32(), qr.Rank());
    }

    [Theory, EveryBackend]
    public void Theta_matrix(On on)
    {
        using var scope = on.Use();
        Assert.Equal(Number(Theta.GetProperty("theta")), A[0, 2]);
        Check.Close(Number(Theta.GetProperty("det")), A.PivotedQr().Determinant(), 1e-6);
        Check.Close(Theta.GetProperty("singular_values").ToVector(), A.RankRevealing(RankMethod.Svd).D, 2e-15);
        int rank = Theta.GetProperty("numerical_rank_at_1e_minus_8").GetInt32();
        foreach (var method in Enum.GetValues<RankMethod>()) Assert.Equal(rank, A.RankRevealing(method).Rank(1e-8));
    }

    [Theory, EveryBackend]
    public void Theta_QR_without_pivoting(On on)
    {
        using var scope = on.Use();
        var example = Theta.GetProperty("qr_unpivoted");

        // The third column is nearly dependent, so the last two rows are known to only seven digits.
        AssertModuli(Read(example, "abs_R"), A.Qr().R, 1e-6);
        AssertModuli(Read(example.GetProperty("published"), "R"), A.Qr().R, 1e-4);
        Check.Close(Number(example.GetProperty("kappa2_Y")), A.RankRevealing(RankMethod.Qr).Quality().ConditionY, 1e-6);
    }

    [Theory, EveryBackend]
    public void Theta_QR_with_pivoting(On on)
    {
        using var scope = on.Use();
        var example = Theta.GetProperty("qr_column_pivoted");
        var (qr, published) = (A.PivotedQr(), example.GetProperty("published"));
        Assert.Equal(Order(example, "column_order"), qr.ColumnPermutation);
        AssertModuli(Read(example, "abs_R"), qr.R, 1e-6);
        AssertModuli(Read(published, "R"), qr.R, 1e-4);
        var quality = A.RankRevealing(RankMethod.PivotedQr).Quality();
        Check.Close(Number(example.GetProperty("kappa2_Y")), quality.ConditionY, 1e-13);
        Assert.Equal(
            (1, Number(published.GetProperty("kappa2_Y"))), (quality.ConditionX, Math.Round(quality.ConditionY, 1)));
    }

    [Theory, EveryBackend]
    public void Theta_LU_without_pivoting(On on)
    {
        using var scope = on.Use();
        var example = Theta.GetProperty("lu_unpivoted");
        AssertLu(example, A.Lu(Pivoting.None));
        AssertModuli(Read(example.GetProperty("published"), "U"), A.Lu(Pivoting.None).U, 1e-4);

        // Partial pivoting finds nothing to swap here.
        Check.Close(Number(example.GetProperty("kappa2_Y")), A.RankRevealing(RankMethod.Lu).Quality().ConditionY, 1e-6);
    }

    [Theory, EveryBackend]
    public void Theta_LU_with_complete_pivoting_has_two_outcomes(On on)
    {
        using var scope = on.Use();
        var outcomes = Theta.GetProperty("lu_complete_pivoting").GetProperty("outcomes").EnumerateArray().ToArray();
        foreach (var outcome in outcomes)
        {
            var rows = new Permutation(Order(outcome, "row_order"));
            var columns = new Permutation(Order(outcome, "column_order"));
            AssertLu(outcome, rows.ApplyToRows(columns.ApplyToColumns(A)).Lu(Pivoting.None));
        }

        var lu = A.Lu(Pivoting.Complete);
        var taken = outcomes.Single(outcome => Order(outcome, "row_order").SequenceEqual(lu.RowPermutation));
        Assert.Equal(Order(taken, "column_order"), lu.ColumnPermutation);
        AssertLu(taken, lu);

        var published = outcomes[0].GetProperty("published");
        var quality = A.RankRevealing(RankMethod.CompleteLu).Quality();
        AssertModuli(Read(published, "U"), lu.U, 1e-4);
        Check.Close(Number(published.GetProperty("kappa2_X")), quality.ConditionX, 0.02);
        Check.Close(Number(published.GetProperty("kappa2_Y")), quality.ConditionY, 0.02);
    }

    [Theory, EveryBackend]
    public void Kahan_matrices(On on)
    {
        using var scope = on.Use();
        foreach (var example in Examples.GetProperty("kahan").EnumerateArray())
        {
            double Figure(string name) => Number(example.GetProperty(name));
            var (n, angle) = (example.GetProperty("n").GetInt32(), Figure("tau"));
            var a = Gallery.Kahan<double>(n, angle);
            Check.Close(Figure("c"), -a[0, 1], 1e-15);
            Check.Close(Figure("s"), a[1, 1], 1e-15);
            var quality = a.RankRevealing(RankMethod.Qr).Quality();
            double last = quality.TrailingNorm(n - 1), least = quality.LeadingSingularValue(n);
            double tolerance = 1e-14 * Figure("kappa2");
            Check.Close(Figure("r_nn"), last, 1e-13);
            Check.Close(Figure("sigma_n"), least, tolerance);
            Check.Close(Figure("sigma_n_over_r_nn"), least / last, tolerance);
            Check.Close(Figure("kappa2"), quality.TrailingNorm(0) / least, tolerance);
            Assert.Equal(Permutation.Identity(n), Gallery.Kahan<double>(n, angle, 1e-6).PivotedQr().ColumnPermutation);
            if (!example.TryGetProperty("singular_values", out var values)) continue;
            Check.Close(Read(example, "K"), a);
            Check.Close(values.ToVector(), a.RankRevealing(RankMethod.Svd).D);
        }
    }

    private static void AssertLu(JsonElement example, LuFactorization<double> lu)
    {
        Check.Close(Read(example, "L"), lu.L, 1e-7);
        Check.Close(Read(example, "U"), lu.U);
        AssertModuli(Read(example, "abs_U"), lu.U, 1e-6);
        var quality = lu.RankRevealing().Quality();
        Check.Close(Number(example.GetProperty("kappa2_X")), quality.ConditionX, 1e-6);
        Check.Close(Number(example.GetProperty("kappa2_Y")), quality.ConditionY, 1e-6);
    }

    private static void AssertModuli(Matrix<double> expected, Matrix<double> actual, double tolerance)
    {
        foreach (var (x, y) in expected.AsReadOnlySpan().ToArray().Zip(actual.AsReadOnlySpan().ToArray()))
            Check.AtMost(Math.Abs(Math.Abs(x) - Math.Abs(y)), tolerance * Math.Abs(x) + 1e-15);
    }

    private static int[] Order(JsonElement example, string name) =>
        [.. example.GetProperty(name).EnumerateArray().Select(index => index.GetInt32() - 1)];

    private static Matrix<double> Read(JsonElement example, string name) => Matrix.FromRows(
        [.. example.GetProperty(name).EnumerateArray().Select(row => row.EnumerateArray().Select(Number).ToArray())]);

    private static double Number(JsonElement x) => x.ValueKind == JsonValueKind.Number
        ? x.GetDouble()
        : x.GetString()!.Split('/').Select(part => double.Parse(part, CultureInfo.InvariantCulture))
            .Aggregate((p, q) => p / q);
}

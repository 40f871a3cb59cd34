namespace NumLinAlg.Manual;

public static class Batches
{
    public static void Solve()
    {
        // begin-snippet: batch-solve
        double[] matrices = [2, 0, 0, 4, 1, 2, 2, 4, 0, 1, 1, 0];  // three 2×2 matrices, column by column
        double[] sides = [2, 2, 1, 1, 5, 7];
        var a = MatrixBatch.FromColumnMajor<double>(3, 2, 2, matrices);
        var b = MatrixBatch.FromColumnMajor<double>(3, 2, 1, sides);

        var result = a.Solve(b);
        Console.WriteLine(string.Join(' ', result.X[0].Column(0)));  // prints: 1 0.5
        Console.WriteLine(string.Join(' ', result.Failed));          // prints: 1
        Console.WriteLine(string.Join(' ', result.X[1].Column(0)));  // prints: NaN NaN
        Console.WriteLine(string.Join(' ', a.Determinants()));       // prints: 8 0 -1
        // end-snippet
    }
}

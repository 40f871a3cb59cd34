namespace NumLinAlg.Manual;

public static class MathNetPrograms
{
    public static void UseTheProvider()
    {
        // begin-snippet: mathnet
        NumLinAlg.MathNetProvider.Use();                   // once, at start-up

        var a = MathNet.Numerics.LinearAlgebra.Matrix<double>.Build.Dense(50, 50, (i, j) => Math.Min(i, j) + 1);
        Console.WriteLine($"{a.Cholesky().Determinant:F3}");                    // prints: 1.000

        var ours = a.ToNumLinAlg();                        // a copy; ToMathNet() is the way back
        Console.WriteLine($"{ours.Condition(MatrixNorm.One):F0}");              // prints: 5100
        // end-snippet
    }
}

using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra.Factorization;
using Theirs = MathNet.Numerics.LinearAlgebra;

namespace NumLinAlg.Tests;

/// <summary>The package as a program meets it. Only this class sets Math.NET's provider for the process.</summary>
public class ProgramTests
{
    [Fact]
    public void An_unchanged_program_gets_the_same_answers()
    {
        Control.UseManaged();
        var expected = Program();
        MathNetProvider.Use();
        try
        {
            Assert.Equal("NumLinAlg", LinearAlgebraControl.Provider.ToString());
            Assert.True(LinearAlgebraControl.TryUse(MathNetProvider.Instance));
            Assert.All(expected.Zip(Program()), pair => Assert.True(pair.First.IsApproximately(pair.Second, 1e-10)));

            var singular = Matrix.Parse<double>("[1 2; 2 4]").ToMathNet();
            Assert.Equal(0, singular.Determinant());
            Assert.True(double.IsInfinity(singular.Inverse()[0, 0]));
            Assert.Throws<ArgumentException>(singular.Cholesky);
            Control.FreeResources();
        }
        finally
        {
            Control.UseManaged();
        }

        static Matrix<double>[] Program()
        {
            var a = Gallery.RandomNormal<double>(90, 90, seed: 1).ToMathNet();
            var tall = a.SubMatrix(0, 90, 0, 30);
            var gram = tall.TransposeThisAndMultiply(tall);
            Theirs.Matrix<double>[] results =
            [
                a * a - 2 * a, a.Solve(tall), a.Inverse(), a.LU().U, gram.Cholesky().Factor, a.QR().Q, tall.QR().R,
                tall.QR(QRMethod.Full).Q, tall.Solve(a), tall.Svd().W, tall.PseudoInverse(), gram.Evd().D, a.Evd().D,
                (a * a.Column(0) / a.FrobeniusNorm() * a.Determinant()).ToColumnMatrix(),
            ];
            return [.. results.Select(result => result.ToNumLinAlg())];
        }
    }

    [Fact]
    public void Conversions_copy_both_ways()
    {
        var a = Matrix.Parse<double>("[1 2 0; 4 0 6; 7 8 9]")[..2, ..];
        var theirs = a.ToMathNet();
        Assert.Equal(a.ToArray2D(), theirs.ToArray());
        theirs.ToNumLinAlg()[0, 0] = a.ToMathNet()[0, 0] = -1;
        Assert.Equal((1, 1), (a[0, 0], theirs[0, 0]));
        Assert.True(a.EntriesEqual(theirs.ToNumLinAlg()));
        Assert.Equal([4, 0, 6], a.Row(1).ToMathNet().ToNumLinAlg());
        Assert.Equal(3, Matrix.Zeros<float>(0, 3).ToMathNet().ToNumLinAlg().Columns);

        var sparse = a.ToSparse().ToMathNet();
        Assert.False(sparse.Storage.IsDense);
        Assert.Equal(4, sparse.ToNumLinAlgSparse().NonZeros);
        Assert.True(a.EntriesEqual(sparse.ToNumLinAlg()) && a.EntriesEqual(theirs.ToNumLinAlgSparse().ToMatrix()));

        var single = Theirs.Matrix<Complex32>.Build.Dense(1, 2, (_, j) => new Complex32(j, 2));
        Assert.Equal([new(0, 2), new Complex(1, 2)], single.ToNumLinAlg().Row(0));
        Assert.Equal(single.ToNumLinAlg().Row(0), single.Row(0).ToNumLinAlg());
        Assert.Throws<NotSupportedException>(() => Matrix.Identity<int>(2).ToMathNet());
    }
}

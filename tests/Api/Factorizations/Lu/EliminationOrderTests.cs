using NumLinAlg.Benchmarks;

namespace NumLinAlg.Tests;

public class EliminationOrderTests
{
    [Theory, InlineData(1, 4), InlineData(9, 2), InlineData(24, 8), InlineData(37, 5)]
    public void The_plain_forms_agree_bit_for_bit(int n, int blockSize)
    {
        var a = Sample.Normal<double>(n, n);
        var forms = EliminationOrders.Loops.Concat(EliminationOrders.Blocked(blockSize, plain: true)).ToArray();
        Assert.Equal(9, forms.Length);
        Assert.All(forms, form => Assert.Equal(Bits(Factors(forms[0].Factor, a)), Bits(Factors(form.Factor, a))));

        static long[] Bits(Matrix<double> a) => Array.ConvertAll(a.Memory.ToArray(), BitConverter.DoubleToInt64Bits);
    }

    [Fact]
    public void Every_form_gives_the_factors_that_the_library_gives()
    {
        var a = Structured.Dominant<double>(37, 37);
        var lu = a.Lu(Pivoting.None);
        foreach (var (_, form) in EliminationOrders.Loops.Concat(EliminationOrders.Blocked(5, plain: false)))
            Check.Close(lu.L + lu.U - Matrix.Identity<double>(37), Factors(form, a));
    }

    private static Matrix<double> Factors(EliminationOrders.Form form, Matrix<double> a)
    {
        var factors = a.Clone();
        form(factors);
        return factors;
    }
}

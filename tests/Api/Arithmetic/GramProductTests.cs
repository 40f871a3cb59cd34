namespace NumLinAlg.Tests;

public sealed class GramProductTests
{
    [Theory, EveryBackendAndType]
    public void A_matrix_times_its_own_adjoint_is_right_and_exactly_Hermitian<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (var (rows, columns) in Sample.Shapes.Concat([(3000, 5), (900, 41), (150, 131)]))
        {
            var a = Sample.Normal<T>(rows, columns);
            var inner = a.Multiply(a, Transposition.ConjugateTranspose);
            Check.Close(Check.Product(a.ConjugateTranspose(), a), inner);
            Check.Same(inner.ConjugateTranspose(), inner);
            if (rows > 200) continue;

            var outer = a.Multiply(a, Transposition.None, Transposition.ConjugateTranspose);
            Check.Close(Check.Product(a, a.ConjugateTranspose()), outer);
            Check.Same(outer.ConjugateTranspose(), outer);
        }
    }

    [Theory, EveryType]
    public void Products_that_only_resemble_it_are_not_mirrored<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        var a = Sample.Normal<T>(7, 7);
        Check.Close(Check.Product(a.Transpose(), a), a.Multiply(a, Transposition.Transpose));
        Check.Close(Check.Product(a, a), a * a);
        Check.Close(Check.Product(a.Transpose(), a[.., ..3]), a.Multiply(a[.., ..3], Transposition.Transpose));
    }
}

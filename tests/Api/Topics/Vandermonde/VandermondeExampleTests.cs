using System.Globalization;
using System.Text.Json;

namespace NumLinAlg.Tests;

public class VandermondeExampleTests
{
    private static JsonElement Examples => SharedFiles.WorkedExamples("vandermonde");

    [Theory, EveryBackendAndType("five_points"), EveryBackendAndType("confluent")]
    public void Matrix_determinant_and_both_systems<T>(On<T> on, string name) where T : INumberBase<T>
    {
        using var scope = on.Use();
        var example = Examples.GetProperty(name);
        T[] nodes = Vector<T>(example.GetProperty("nodes"));
        var v = name == "confluent" ? Vandermonde.Confluent<T>(nodes) : Vandermonde.Of<T>(nodes);
        Check.Same(Rows<T>(example.GetProperty("V")), v.ToMatrix());
        Assert.Equal(Scalar.FromReal<T>(Number(example.GetProperty("det"))), v.Determinant());

        JsonElement primal = example.GetProperty("primal"), dual = example.GetProperty("dual");
        T[] b = Vector<T>(primal.GetProperty("b")), y = Vector<T>(primal.GetProperty("y"));
        T[] f = Vector<T>(dual.GetProperty("f")), a = Vector<T>(dual.GetProperty("a"));
        double tolerance = 200 * Scalar.Eps<T>();
        Check.Close(y, v.Solve(b), tolerance);
        Check.Close(a, v.SolveTransposed(f), tolerance);
        Check.Close(b, v * y, tolerance);
        Check.Close(f, v.MultiplyTransposed(a), tolerance);
    }

    [Theory, EveryBackend]
    public void Inverse_and_condition_of_five_points(On on)
    {
        using var scope = on.Use();
        var example = Examples.GetProperty("five_points");
        var v = Vandermonde.Of<double>(Vector<double>(example.GetProperty("nodes")));
        Check.Close(Rows<double>(example.GetProperty("inverse")), v.Inverse(), 1e-15);
        Assert.Equal(Number(example.GetProperty("published").GetProperty("det")), v.Determinant());
        Assert.True(v.InverseNormBounds().IsUpperAttained);
        foreach (var (figure, actual) in new[]
        {
            ("inverse_norm_inf", v.Inverse().Norm(MatrixNorm.Infinity)),
            ("gautschi_lower", v.InverseNormBounds().Lower.Value),
            ("gautschi_upper", v.InverseNormBounds().Upper.Value),
            ("kappa_inf", v.Condition(MatrixNorm.Infinity).Value),
            ("kappa2", v.Condition(MatrixNorm.Two).Value),
            ("real_nodes_kappa2_lower_bound", Vandermonde.RealNodesConditionBound(5).Value),
        })
        {
            Check.Close(Number(example.GetProperty(figure)), actual, 1e-14);
        }
    }

    [Fact]
    public void The_confluent_pattern()
    {
        var example = Examples.GetProperty("confluent");
        const double X1 = 3, X2 = -5;
        var v = Vandermonde.Confluent<double>([.. example.GetProperty("pattern_nodes").EnumerateArray().Select(Term)]);
        Check.Same(Matrix.FromRows([.. example.GetProperty("pattern").EnumerateArray().Select(Terms)]), v.ToMatrix());
        Assert.Equal("2*(x2-x1)^6", example.GetProperty("pattern_det").GetString());
        Assert.Equal(2 * Math.Pow(X2 - X1, 6), v.Determinant());

        static double[] Terms(JsonElement row) => [.. row.EnumerateArray().Select(Term)];

        // A term such as 12*x1^2.
        static double Term(JsonElement term) => term.ToString().Split('*').Aggregate(1.0, (p, f) => p * Factor(f));

        static double Factor(string factor) => factor switch
        {
            ['x', var node, .. var power] => Math.Pow(node == '1' ? X1 : X2, power is [_, var digit] ? digit - '0' : 1),
            _ => double.Parse(factor, CultureInfo.InvariantCulture),
        };
    }

    [Fact]
    public void Reciprocal_nodes()
    {
        foreach (var example in Examples.GetProperty("reciprocal_nodes").GetProperty("cases").EnumerateArray())
        {
            int n = example.GetProperty("n").GetInt32();
            var v = Vandermonde.Of<double>([.. Enumerable.Range(1, n).Select(i => 1.0 / i)]);
            Check.Close(Number(example.GetProperty("kappa_inf")), v.Condition(MatrixNorm.Infinity).Value, 1e-13);
            Check.Close(Number(example.GetProperty("n_to_n_plus_1")),
                Vandermonde.ReciprocalNodesConditionBound(n).Value, 1e-13);
        }
    }

    private static double Number(JsonElement x) => (double)Rational.Parse(x.ToString(), CultureInfo.InvariantCulture);

    private static T[] Vector<T>(JsonElement x) where T : INumberBase<T> =>
        Oracle.Numbers<T>([.. x.EnumerateArray().Select(Number)]);

    private static Matrix<T> Rows<T>(JsonElement rows) where T : INumberBase<T> =>
        Matrix.FromRows([.. rows.EnumerateArray().Select(Vector<T>)]);
}

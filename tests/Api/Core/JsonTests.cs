using System.Buffers;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace NumLinAlg.Tests;

public partial class JsonTests
{
    private static readonly JsonSerializerOptions s_limited =
        new() { Converters = { new MatrixJsonConverter<double> { MaxEntries = 4 } } };

    [Fact]
    public void A_matrix_is_an_array_of_rows()
    {
        RoundTrip("[[1,2],[3,4.5]]", Sample.Rows<double>([1, 2], [3, 4.5]));
        RoundTrip("[[0.1,\"NaN\",\"-Infinity\"]]", Sample.Rows<float>([0.1, double.NaN, double.NegativeInfinity]));
        RoundTrip("[[[1,-2],[3,0]]]", Matrix.Parse<Complex>("[1-2i 3]"));
        RoundTrip("[[\"-1/3\",2]]", Matrix.Parse<Rational>("[-1/3 2]"));
        RoundTrip("[[1000000000000000000000000000000]]", Matrix.Parse<BigInteger>("1e30"));
        RoundTrip("[[9223372036854775807]]", Matrix.FromRows([long.MaxValue]));
        RoundTrip("[[0.10]]", Matrix.FromRows([0.10m]));
        RoundTrip("[[1.5]]", Matrix.FromRows([(Half)1.5]));
        RoundTrip("[[],[]]", Matrix.Zeros<int>(2, 0));
        RoundTrip("[]", Matrix.Zeros<double>(0, 0));
        Assert.Equal("[]", JsonSerializer.Serialize(Matrix.Zeros<double>(0, 3)));
        Assert.Null(JsonSerializer.Deserialize<Matrix<double>>("null"));
        Check.Same(Matrix.Parse<Complex>("[1 2+3i]"), JsonSerializer.Deserialize<Matrix<Complex>>("[[1, [2, 3]]]"));
        Check.Same(Matrix.Parse<Rational>("1/10"), JsonSerializer.Deserialize<Matrix<Rational>>("[[0.1]]"));
    }

    [Theory, EveryType]
    public void Every_digit_returns<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (int exponent in new[] { 0, Scalar.MaxExponent<T>() - 3, -Scalar.MaxExponent<T>() - 9 })
        {
            var a = Sample.ScaleB(Sample.Normal<T>(7, 5), exponent);
            Check.Same(a, JsonSerializer.Deserialize<Matrix<T>>(JsonSerializer.Serialize(a)));
        }
    }

    [Fact]
    public async Task Source_generation_needs_no_set_up()
    {
        var model = new Model(Matrix.Parse<double>("[1 2; 3 4]"), Matrix.Parse<Rational>("[1/2]"));
        string json = JsonSerializer.Serialize(model, Context.Default.Model);
        Assert.Equal("""{"Gain":[[1,2],[3,4]],"Exact":[["1/2"]]}""", json);
        var body = new ReadOnlySequence<byte>(System.Text.Encoding.UTF8.GetBytes(json));
        var back = await JsonSerializer.DeserializeAsync(
            System.IO.Pipelines.PipeReader.Create(body), Context.Default.Model);
        Check.Same(model.Gain, back.Gain);
        Check.Same(model.Exact, back.Exact);
    }

    [Theory]
    [InlineData("[[1,2],[3]]", "Row 1 has 1 entries, but the first has 2")]
    [InlineData("[[],[3]]", "Row 1 has 1")]
    [InlineData("[1,2]", "Row 0 is not an array")]
    [InlineData("[[1],null]", "Row 1 is null")]
    [InlineData("{\"Rows\":2}", "array of rows")]
    [InlineData("[[1,null]]", "Entry [0][1]")]
    [InlineData("[[\"one\"]]", "Entry [0][0]")]
    [InlineData("[[1e99999]]", "Entry [0][0]")]
    [InlineData("[[[1]]]", "Entry [0][0]")]
    [InlineData("[[[1,2,3]]]", "Entry [0][0]")]
    [InlineData("[[[[1,2],3]]]", "Entry [0][0]")]
    [InlineData("[[1,2]", "")]
    public void What_is_not_a_matrix_is_a_JsonException(string json, string message)
    {
        Refused<double>();
        Refused<float>();
        Refused<Complex>();
        Refused<BigInteger>();

        void Refused<T>() where T : INumberBase<T> => Assert.Contains(
            message, Assert.ThrowsAny<JsonException>(() => JsonSerializer.Deserialize<Matrix<T>>(json)).Message);
    }

    [Fact]
    public void The_limit_counts_entries_and_rows()
    {
        Assert.Equal(10, JsonSerializer.Deserialize<Matrix<double>>("[[1,2],[3,4]]", s_limited).Sum());
        foreach (string json in new[] { "[[1,2,3,4,5]]", "[[],[],[],[],[]]" })
        {
            var error = Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<Matrix<double>>(json, s_limited));
            Assert.Contains("more than 4", error.Message);
        }

        Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<Matrix<int>>("[[1.5]]"));
        Assert.Throws<NotSupportedException>(() => JsonSerializer.Serialize(Matrix.Zeros<char>(1, 1)));
    }

    private static void RoundTrip<T>(string json, Matrix<T> a) where T : INumberBase<T>
    {
        Assert.Equal(json, JsonSerializer.Serialize(a));
        Check.Same(a, JsonSerializer.Deserialize<Matrix<T>>(json));
    }

    internal sealed record Model(Matrix<double> Gain, Matrix<Rational> Exact);

    [JsonSerializable(typeof(Model))]
    internal sealed partial class Context : JsonSerializerContext;
}

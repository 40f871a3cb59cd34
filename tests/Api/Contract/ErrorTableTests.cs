using System.Collections;

namespace NumLinAlg.Tests;

/// <summary>The rules that every method keeps, whatever it computes.</summary>
public class ErrorTableTests
{
    private static readonly string[] PlainArithmetic =
    [
        "Transpose", "ConjugateTranspose", "Trace", "Multiply", "Norm", "ToArray2D", "ToRowArrays", "ToColumnArrays",
        "ToTensor", "AsTensor", "Bandwidths", "IsHermitian", "IsSkewHermitian", "PointwiseMultiply", "Abs", "Conjugate",
        "Real", "Imaginary", "Sum", "RowSums", "ColumnSums", "RowNorms", "ColumnNorms", "EntriesEqual",
        "IsApproximately", "Kronecker", "ToColumnMajor", "UpperTriangle", "LowerTriangle", "ToLatex", "IsUnitary",
        "IsNormal", "HasOrthonormalColumns", "ToSparse",
    ];

    // These need a structure that a positive definite matrix lacks.
    private static readonly string[] Structured =
        ["SkewHermitianEigen", "Cs", "HyperbolicCs", "PseudoOrthogonalInverse", "PseudoOrthogonalCondition"];

    // These rest on the exponential, which is out of range for a huge matrix, and says so.
    private static readonly string[] Exponentials =
        ["Exponential", "ExponentialTimes", "ExponentialDerivative", "ExponentialCondition"];

    private static IEnumerable<PublicMethod> Numerical =>
        PublicMethod.All.Where(method => !PlainArithmetic.Contains(method.Name));

    private static IEnumerable<PublicMethod> General =>
        PublicMethod.All.Where(method => !Structured.Contains(method.Name));

    [Theory, EveryBackendAndType]
    public void An_entry_that_is_not_finite_is_refused<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (double bad in new[] { double.NaN, double.NegativeInfinity })
        {
            var a = Sample.PositiveDefinite<T>(5);
            a[3, 1] = a[1, 3] = Scalar.FromReal<T>(bad);
            Each(Numerical, method =>
            {
                if (method.Name.StartsWith("Is", StringComparison.Ordinal)) Assert.False((bool)method.Call(a));
                else Assert.Matches("3, 1|1, 3", Assert.ThrowsAny<ArgumentException>(() => method.Call(a)).Message);
            });
        }
    }

    [Fact]
    public void Fixed_size_integers_are_pointed_to_a_conversion() => Each(Numerical, method => Assert.Contains(
        "Convert<double>()", Assert.Throws<NotSupportedException>(() => method.Call(Matrix.Identity<int>(4))).Message));

    [Fact]
    public void Null_is_refused() =>
        Each(PublicMethod.All, method => Assert.Throws<ArgumentNullException>(() => method.Call<double>(null)));

    [Theory, EveryBackend]
    public void A_cancelled_token_stops_the_call(On on)
    {
        using var scope = on.Use();
        var a = Sample.PositiveDefinite<double>(5);
        Each(General.Where(method => method.TakesToken), method =>
            Assert.ThrowsAny<OperationCanceledException>(() => method.Call(a, new(canceled: true))));
    }

    [Theory, EveryBackendAndType]
    public void Empty_matrices_work<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        Each(
            PublicMethod.All.Where(method => method.Name is not ("Minor" or "Cofactor" or "NearestSingular")),
            method => HasNoNaN(method.Call(Matrix.Zeros<T>(0, 0))));
    }

    [Theory, EveryBackendAndType]
    public void Any_scale_gives_numbers_and_leaves_the_input_alone<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        int top = Scalar.MaxExponent<T>();
        foreach (int exponent in new[] { 0, top - 8, 8 - top, -top - 8 })
        {
            Matrix<T> a = Sample.Padded(Sample.ScaleB(Sample.PositiveDefinite<T>(5), exponent)), before = a.Clone();

            // A unit diagonal cannot be found beside huge entries, and the call says so.
            Each(General.Where(method => method.Name != "NearestCorrelation" || exponent <= 0), method =>
            {
                var error = Record.Exception(() => HasNoNaN(method.Call(a)));
                bool mayOverflow = exponent > 0 && Exponentials.Contains(method.Name);
                if (error is not null && !(mayOverflow && error is OverflowException)) throw error;
                Check.Same(before, a);
            }, $"at 2^{exponent}");
        }
    }

    [Theory, EveryBackendAndType]
    public void Degenerate_input_gets_numbers_or_a_listed_error<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        var errors =
            from shape in new (int Rows, int Columns)[] { (0, 3), (3, 0), (1, 1), (4, 4), (5, 2), (2, 5) }
            from entry in new[] { T.Zero, T.One }
            from method in PublicMethod.All
            let a = Matrix.Create(shape.Rows, shape.Columns, (_, _) => entry)
            let error = Record.Exception(() => HasNoNaN(method.Call(a)))
            where error is not null && !NamesATrueCause(error, a)
            select $"{method.Name} on {a.Rows}×{a.Columns} of {entry}: {error.GetType().Name}: {error.Message}";
        string report = string.Join('\n', errors);
        Assert.True(report.Length == 0, report);
    }

    /// <summary>
    /// Whether a refusal of a matrix of equal entries is of a listed kind, and says what is really wrong with it.
    /// </summary>
    private static bool NamesATrueCause<T>(Exception error, Matrix<T> a) where T : INumberBase<T>
    {
        var (rows, columns) = (a.Rows, a.Columns);
        bool isZero = a.IsEmpty || T.IsZero(a[0, 0]), isSingular = isZero || Math.Min(rows, columns) > 1;
        if (error is SingularMatrixException) return isSingular && Says("singular|rank|zero");
        if (error is NotPositiveDefiniteException) return isSingular && Says("not positive (semi)?definite");
        (bool Holds, string Pattern)[] causes =
        [
            (rows != columns, $"(square|shapes|rows).*{rows}×{columns}|{rows}×{columns}.*(square|rows|columns)"),
            (rows < 2, $"at least 2 rows, but there (are|is) {rows}"),
            (columns == 0, "must be from 0 to 0, not 1"),
            (rows > 1, "Column 0 is constant"),
            (isSingular, "it is singular|an eigenvalue on the imaginary axis|is not orthogonal"),
            (!isZero, @"not skew-Hermitian.*entry \[0, 0\]"),
        ];
        return error is ArgumentException && causes.Any(cause => cause.Holds && Says(cause.Pattern));

        bool Says(string pattern) => System.Text.RegularExpressions.Regex.IsMatch(error.Message, pattern);
    }

    private static void Each(IEnumerable<PublicMethod> methods, Action<PublicMethod> check, string context = "")
    {
        Assert.NotEmpty(methods);
        string[] failures =
        [
            .. from method in methods
               let error = Record.Exception(() => check(method))
               where error is not null
               select $"{method} {context}: {error.GetType().Name}: {error.Message.ReplaceLineEndings(" ")}",
        ];
        Assert.True(failures.Length == 0, string.Join('\n', failures));
    }

    /// <summary>Reads a result and each of its properties in turn.</summary>
    private static void HasNoNaN(object result, string name = "The result")
    {
        var type = result?.GetType();

        // A solution that could not be verified says so, and is NaN if there is none.
        if (type?.GetProperty("IsVerified")?.GetValue(result) is false) return;
        if (result is double or float or Complex || type?.Name == typeof(Matrix<>).Name)
            Assert.False(result.ToString().Contains("NaN"), $"{name} holds NaN.");
        else if (result is Array array)
            foreach (object entry in array) HasNoNaN(entry, name);
        else if (type?.Assembly == typeof(Matrix).Assembly && result is not IEnumerable)
            foreach (var property in type.GetProperties().Where(IsReadable))
                HasNoNaN(property.GetValue(result), property.Name);

        static bool IsReadable(System.Reflection.PropertyInfo property) =>
            !property.PropertyType.IsByRefLike && property.GetIndexParameters().Length == 0;
    }
}

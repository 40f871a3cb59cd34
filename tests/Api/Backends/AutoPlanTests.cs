namespace NumLinAlg.Tests;

public sealed class AutoPlanTests
{
    private static readonly TimingTable[] s_tables =
    [
        new("first", Vendor.OpenBlas, "a test", """
            Order                             2     4     8    16    32    64   128   256   500  1000  2000
            Lu                   Double    2.00  2.00  2.00  0.50  0.50  0.50  0.50  1.03  1.20     -     -
            LuSolve              Double       -     -     -     -     -     -  1.50  1.10  1.10  1.10  1.10
            MultiplyVector       Double       -     -     -     -     -     -     -  0.50  0.50  2.00  2.00
            """),
        new("second", Vendor.OpenBlas, "a test", "Lu                   Double       -     -     -  0.50"),
    ];

    [Theory]
    [InlineData(4, false)]
    [InlineData(8, true)]
    [InlineData(16, false)]
    [InlineData(256, false)]
    [InlineData(500, true)]
    [InlineData(20_000, true)]
    public void The_library_gets_what_it_measured_clearly_faster(int order, bool native) =>
        Assert.Equal(native, Prefers<double>("first", Operation.Lu, order));

    [Fact]
    public void The_order_of_a_vector_operation_is_that_of_its_matrix()
    {
        Assert.False(Prefers<double>("first", Operation.MultiplyVector, 500));
        Assert.True(Prefers<double>("first", Operation.MultiplyVector, 1000));
    }

    [Fact]
    public void A_measured_kind_keeps_managed_what_has_no_row()
    {
        Assert.False(Prefers<float>("first", Operation.Lu, 1000));
        Assert.False(Prefers<double>("first", Operation.Svd, 1000));
        Assert.False(new AutoPlan("first", Vendor.Mkl, s_tables).PrefersNative<double>(Operation.Lu, 1_000_000_000));
    }

    [Fact]
    public void A_missing_row_borrows_only_a_wide_lead()
    {
        Assert.True(Prefers<double>("second", Operation.LuSolve, 128));
        Assert.False(Prefers<double>("second", Operation.LuSolve, 1000));
        Assert.False(Prefers<double>("second", Operation.Lu, 8));
    }

    [Fact]
    public void An_unmeasured_kind_trusts_the_library_above_small_orders()
    {
        Assert.False(Prefers<Complex>("new", Operation.Svd, 63));
        Assert.True(Prefers<Complex>("new", Operation.Svd, 64));
        Assert.True(Prefers<double>("new", Operation.Multiply, 5000));
        Assert.False(Prefers<double>("new", Operation.MultiplyVector, 5000));
    }

    [Fact]
    public void Many_threads_are_another_kind_of_processor() =>
        Assert.NotEqual(ProcessorKind.For(threads: 8), ProcessorKind.For(threads: 9));

    [Fact]
    public void Every_line_of_the_real_tables_is_read() => Assert.All(Timings.Measured, table =>
    {
        Type[] elements = [typeof(double), typeof(float), typeof(Complex)];
        int read = Enum.GetValues<Operation>()
            .Sum(operation => elements.Count(element => table.Row(operation, element).Count > 0));
        Assert.Equal(table.Text.Split('\n').Count(line => line.Contains('.')), read);
    });

    [Fact]
    public void The_report_names_the_orders()
    {
        var lapack = Backend.Load(Libraries.OpenBlas).Choice.Lapack;
        string Report(string kind) => string.Join('\n', AutoReport.Of(lapack, new(kind, Vendor.OpenBlas, s_tables)));

        Assert.Matches(@"(?s)by measurement.*a test\n.*  Lu: double 5-12, from \d+\n", Report("first"));
        Assert.Matches(@"(?s)has not been measured.*  Svd: from 64\n", Report("new"));
    }

    [Fact]
    public void A_library_on_one_thread_is_passed_over()
    {
        Assert.SkipWhen(Backend.MaxThreads == 1, "The managed kernels have one thread too.");
        var lines = AutoReport.Of(new Lapack(Libraries.Altered()), new("new", Vendor.OpenBlas, s_tables));
        Assert.Contains("held to one thread", Assert.Single(lines));
    }

    [Theory]
    [InlineData(3)]
    [InlineData(12)]
    [InlineData(150)]
    public void Auto_does_as_its_plan_says(int order)
    {
        using var scope = Backend.Auto.Use();
        Assert.SkipWhen(Backend.Auto.LibraryName != "openblas", "OpenBLAS is missing.");
        foreach (var operation in new[] { Operation.Lu, Operation.SingularValues, Operation.HermitianEigenvalues })
        {
            long volume = Route.Volume(order, order);
            bool planned = AutoPlan.For(Vendor.OpenBlas).PrefersNative<double>(operation, volume)
                && Route.SuitsAuto(Backend.Auto.Choice.Lapack);
            Assert.Equal(planned, Route.ToNative<double>(operation, volume) is not null);
        }

        Assert.Null(Route.ToNative<double>(Operation.LuSolve, 4000L * 4000, narrowest: 1));
    }

    private static bool Prefers<T>(string kind, Operation operation, int order) =>
        new AutoPlan(kind, Vendor.OpenBlas, s_tables).PrefersNative<T>(operation, TimingTable.Volume(operation, order));
}

namespace NumLinAlg.Tests;

public class SparseStorageTests
{
    private static readonly Matrix<double> s_example =
        Matrix.FromRows<double>([1, 0, 4], [0, 0, 5], [2, 0, 0], [3, 0, 6]);

    [Fact]
    public void Triplets_are_sorted_and_duplicates_add_up()
    {
        var s = SparseMatrix.FromTriplets<double>(
            4, 3, [3, 1, 3, 0, 2, 0, 3], [2, 2, 0, 2, 0, 0, 2], [7, 5, 3, 4, 2, 1, -1]);
        Assert.Equal([0, 3, 3, 6], s.ColumnStarts.ToArray());
        Assert.Equal([0, 2, 3, 0, 1, 3], s.RowIndices.ToArray());
        Assert.Equal([1, 2, 3, 4, 5, 6], s.Values.ToArray());
        Assert.Equal((4, 3, 6, 6.0, 0.0), (s.Rows, s.Columns, s.NonZeros, s[3, 2], s[1, 0]));
        Assert.Equal([1, 0, 0], s.Diagonal());
        Assert.Equal("4×3 sparse matrix with 6 stored entries", s.ToString());
        Check.Same(s_example, s.ToMatrix());
    }

    [Fact]
    public void Compressed_arrays_and_diagonals_give_the_same_matrix()
    {
        SparseMatrix<double>[] forms =
        [
            SparseMatrix.FromCompressedColumns<double>(4, 3, [0, 3, 3, 6], [3, 0, 2, 0, 1, 3], [3, 1, 2, 4, 5, 6]),
            SparseMatrix.FromCompressedRows<double>(4, 3, [0, 2, 3, 4, 6], [0, 2, 2, 0, 2, 0], [1, 4, 5, 2, 6, 3]),
            SparseMatrix.FromDiagonals<double>(
                4, 3, [0, 2, -3, 1, -2, -1], [1, 0, 0], [4], [3], [0, 5], [2, 0], [0, 0, 6]),
            s_example.ToSparse(),
        ];
        Assert.All(forms, s => Check.Same(s_example, s.ToMatrix()));
        Assert.All(forms, s => Assert.Equal(6, s.DropZeros().NonZeros));
        Check.Same(Matrix.Identity<float>(3), SparseMatrix.Identity<float>(3).ToMatrix());
        Check.Same(Matrix.Zeros<Complex>(2, 3), SparseMatrix.Zeros<Complex>(2, 3).ToMatrix());
    }

    [Fact]
    public void A_sum_keeps_its_pattern_when_entries_cancel()
    {
        var s = s_example.ToSparse();
        Assert.Equal((6, 0), ((s - s).NonZeros, (s - s).DropZeros().NonZeros));
        Check.Same(2 * s_example, s.WithValues([2, 4, 6, 8, 10, 12]).ToMatrix());
        Check.Same(s_example.Convert<Complex>(), s.Convert<Complex>().ToMatrix());
    }

    [Fact]
    public void A_huge_shape_costs_nothing_for_its_rows()
    {
        var s = SparseMatrix.FromTriplets<double>(2_000_000_000, 3, [1_999_999_999, 5], [2, 0], [7, 1]);
        Assert.Equal(14, (s + s)[1_999_999_999, 2]);
        Assert.Equal(7, s[^1.., ..][0, 2]);
        Assert.Equal(7, s.Norm(MatrixNorm.One));
        Assert.Throws<ArgumentException>(s.ToMatrix);
    }

    [Fact]
    public void Bad_input_names_its_cause()
    {
        Refused("Entry 1 is at [2, 0]", () => SparseMatrix.FromTriplets<double>(2, 2, [0, 2], [0, 0], [1, 1]));
        Refused("Entry 0 is at [0, -1]", () => SparseMatrix.FromTriplets<double>(2, 2, [0], [-1], [1]));
        Refused("2 column indices", () => SparseMatrix.FromTriplets<double>(2, 2, [0], [0, 1], [1]));
        Refused("-1×2", () => SparseMatrix.Zeros<double>(-1, 2));
        Refused("each side", () => SparseMatrix.Zeros<double>(2, int.MaxValue));
        Refused("columnStarts must have 3", () => SparseMatrix.FromCompressedColumns<double>(2, 2, [0, 1], [0], [1]));
        Refused("columnStarts[0]", () => SparseMatrix.FromCompressedColumns<double>(2, 2, [1, 1, 1], [0], [1]));
        Refused("columnStarts[2]", () => SparseMatrix.FromCompressedColumns<double>(2, 2, [0, 1, 2], [0], [1]));
        Refused("rowStarts[1]", () => SparseMatrix.FromCompressedRows<double>(2, 2, [0, 5, 1], [0], [1]));
        Refused("2 indices but 1", () => SparseMatrix.FromCompressedRows<double>(2, 2, [0, 1, 1], [0, 1], [1]));
        Refused("Entry 0 is at [0, 9]", () => SparseMatrix.FromCompressedRows<double>(2, 2, [0, 1, 1], [9], [1]));
        Refused("side of -1", () => SparseMatrix.FromCompressedRows<double>(-1, 2, [], [], []));
        Refused("has 2 entries, not 3", () => SparseMatrix.FromDiagonals<double>(3, 3, [1], [1, 2, 3]));
        Refused("2 offsets", () => SparseMatrix.FromDiagonals<double>(3, 3, [0, 1], [1]));
        Refused(
            "3000000000 entries",
            () => SparseMatrix.FromDiagonals<double>(1_000_000_000, 1_000_000_000, [0, 0, 0], [1], [1], [1]));
        Refused("stores 6", () => s_example.ToSparse().WithValues([1]));
        Assert.Throws<ArgumentOutOfRangeException>(() => s_example.ToSparse()[4, 0]);
        Assert.Throws<NotSupportedException>(() => SparseMatrix.Identity<int>(2));
    }

    [Theory, EveryType]
    public void Arithmetic_matches_the_dense_kind<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        T factor = Scalar.FromParts<T>(2, 1);
        foreach (var (m, n) in Sample.Shapes)
        {
            SparseMatrix<T> s = SparseSample.Random<T>(m, n, 3), t = SparseSample.Random<T>(m, n, 2, seed: 2);
            Matrix<T> a = s.ToMatrix(), b = t.ToMatrix();
            Check.Same(a + b, (s + t).ToMatrix());
            Check.Same(a - b, (s - t).ToMatrix());
            Check.Same(-a, (-s).ToMatrix());
            Check.Close(factor * a, (s * factor).ToMatrix());
            Check.Close(a / factor, (s / factor).ToMatrix());
            Check.Same(a.Transpose(), s.Transpose().ToMatrix());
            Check.Same(a.ConjugateTranspose(), s.ConjugateTranspose().ToMatrix());
            Check.Same(a, (s.LowerTriangle(-1) + s.UpperTriangle()).ToMatrix());
            Check.Same(a[(m / 3).., ..(n / 2)], s[(m / 3).., ..(n / 2)].ToMatrix());
            Assert.Equal(a.Bandwidths(), s.Bandwidths());
            T[] rows = Sample.Vector<T>(m), columns = Sample.Vector<T>(n);
            Check.Close(
                Check.Product(Matrix.Diagonal<T>(rows), a, Matrix.Diagonal<T>(columns)),
                s.ScaleRows(rows).ScaleColumns(columns).ToMatrix());
            foreach (var norm in Enum.GetValues<MatrixNorm>())
                Check.Close(a.Norm(norm), s.Norm(norm), Check.Bound<T>(m + n));
        }
    }

    [Theory, EveryType]
    public void Products_match_the_dense_ones<T>(On<T> on) where T : INumberBase<T>
    {
        using var scope = on.Use();
        foreach (var (m, n) in Sample.Shapes)
        {
            SparseMatrix<T> s = SparseSample.Random<T>(m, n, 3), t = SparseSample.Random<T>(n, m, 2, seed: 2);
            Matrix<T> a = s.ToMatrix(), x = Sample.Normal<T>(n, 3), y = Sample.Normal<T>(m, 3);
            Check.Close(Check.Product(a, x), s * x);
            Check.Close(Check.Product(a, x).Column(0), s * x.Column(0));
            Check.Close(Check.Product(y.Transpose(), a), y.Transpose() * s);
            Check.Close(Check.Product(a.Transpose(), y), s.Multiply(y, Transposition.Transpose));
            Check.Close(Check.Product(a, t.ToMatrix()), (s * t).ToMatrix());
            Check.Close(
                Check.Product(a.ConjugateTranspose(), t.ToMatrix().Transpose()),
                s.Multiply(t, Transposition.ConjugateTranspose, Transposition.Transpose).ToMatrix());
            T[] product = Sample.Vector<T>(n);
            s.Multiply(y.Column(0), product, Transposition.ConjugateTranspose);
            Check.Close(Check.Product(a.ConjugateTranspose(), y).Column(0), product);
        }
    }

    [Theory, InlineData(0.0), InlineData(0.5)]
    public void A_large_product_gives_the_same_digits_every_time(double drift)
    {
        var s = SparseSample.Grid<double>(110, 2, drift);
        double[] x = Sample.Vector<double>(s.Rows), first = s * x;
        SparseSample.CheckSolves(s, x, first);
        Assert.Equal(first, s * x);
    }

    [Fact]
    public void A_submatrix_may_reorder_and_repeat() => Check.Same(
        Matrix.FromRows<double>([6, 3, 6], [4, 1, 4], [6, 3, 6]),
        s_example.ToSparse().Submatrix([3, 0, 3], [2, 0, 2]).ToMatrix());

    [Fact]
    public void Hermitian_means_to_rounding()
    {
        var nearly = SparseSample.Rows<double>([2, 1], [1 + 1e-15, 2]);
        Assert.True(nearly.IsHermitian());
        Assert.False(nearly.IsHermitian(tolerance: 0));
        Assert.False(s_example.ToSparse().IsHermitian());
        Assert.False(SparseSample.Rows<double>([2, 1], [0, 2]).IsHermitian());
        Assert.False(SparseMatrix.Diagonal([Complex.ImaginaryOne]).IsHermitian());
        Assert.False(SparseMatrix.Diagonal([double.NaN]).IsHermitian());
    }

    [Fact]
    public void Wrong_shapes_are_refused()
    {
        var s = s_example.ToSparse();
        double[] four = new double[4];
        Refused("4×3 and 4×1", () => s * four);
        Refused("4×3 and 4×3", () => s * s);
        Refused("4×3 and 4×3", () => s_example * s);
        Refused("4×3 and 3×4", () => s + s.Transpose());
        Refused("4×3 and 4×1", () => s.ScaleColumns(four));
        Refused("4×3 and 1×1", () => s.ScaleRows([1]));
        Refused("not 4", () => s.Submatrix([4], [0]));
        Assert.Contains("not 2", Assert.Throws<ArgumentException>(() => s.Multiply([1, 2, 3], new double[2])).Message);
        Assert.Contains("overlap", Assert.Throws<ArgumentException>(() => s.Multiply(four.AsSpan(1), four)).Message);
    }

    private static void Refused(string cause, Func<object> call) =>
        Assert.Contains(cause, Assert.Throws<ArgumentException>(call).Message);
}

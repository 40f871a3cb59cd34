namespace NumLinAlg.Tests;

public class AssemblingTests
{
    private static Matrix<double> A => Sample.Rows<double>([1, 2, 3], [4, 5, 6]);

    [Fact]
    public void Blocks_are_joined_as_written()
    {
        Matrix<double> b = Matrix.Parse<double>("[7; 8]"), c = Matrix.Parse<double>("[9 0]");
        Expect("[1 2 3 7; 4 5 6 8; 9 0 9 0]", Matrix.FromBlocks<double>([A, b], [c, c]));
        Expect("[7 1 2 3; 8 4 5 6]", Matrix.HorizontalConcat(b, Matrix.Zeros<double>(2, 0), A));
        Expect("[9 0; 1 2; 4 5]", Matrix.VerticalConcat(c, A[.., ..2]));
        Expect("[7 0 0; 8 0 0; 0 9 0]", Matrix.BlockDiagonal(b, c));
        Expect("[]", Matrix.HorizontalConcat<double>());
        Expect("[]", Matrix.VerticalConcat<double>());
        Expect("[9 0 18 0 27 0; 36 0 45 0 54 0]", A.Kronecker(c));
        Expect("[7 14 21; 28 35 42; 8 16 24; 32 40 48]", b.Kronecker(A));
        Check.Same(Matrix.Zeros<double>(4, 0), A.Kronecker(Matrix.Zeros<double>(2, 0)));
        Check.Same(
            Matrix.Parse<Rational>("[1/2 0; 0 1/2]"),
            Matrix.Identity<Rational>(2).Kronecker(Matrix.Parse<Rational>("1/2")));
    }

    [Fact]
    public void Copies_are_cut_and_rearranged()
    {
        Expect("[1 5; 4 3; 2 6]", A.Reshape(3, 2));
        Expect("[6 4 6; 3 1 3]", A.Submatrix([1, 0], [2, 0, 2]));
        Expect("[4 5 6]", A.RemoveRow(0));
        Expect("[1 2; 4 5]", A.RemoveColumn(2));
        Expect("[1 2 3; 4 5 6; 7 8 9]", A.InsertRow(2, [7, 8, 9]));
        Expect("[1 7 2 3; 4 8 5 6]", A.InsertColumn(1, [7, 8]));
        Expect("[1 2 3; 0 5 6]", A.UpperTriangle());
        Expect("[0 0 3; 0 0 0]", A.UpperTriangle(2));
        Expect("[1 0 0; 4 5 0]", A.LowerTriangle());
        Expect("[0 0 0; 4 0 0]", A.LowerTriangle(-1));
        Check.Same(A, A.UpperTriangle(int.MinValue) + A.LowerTriangle(int.MinValue));
        Check.Same(A, A.UpperTriangle(int.MaxValue) + A.LowerTriangle(int.MaxValue));

        var a = A.Clone();
        a.Reshape(2, 3)[0, 0] = Matrix.HorizontalConcat(a)[0, 0] = 0;
        Check.Same(A, a);
    }

    [Fact]
    public void Assignment_from_an_overlapping_view_reads_the_old_entries()
    {
        var a = Matrix.Parse<double>("[1 2 3; 4 5 6; 7 8 9]");
        a[1.., 1..] = a[..2, ..2];
        Expect("[1 2 3; 4 1 2; 7 4 5]", a);
        a[..2, ..] += a[1.., ..];
        Expect("[5 3 5; 11 5 7; 7 4 5]", a);
        a.SetRow(2, a.AsSpan().Column(0));
        Expect("[5 3 5; 11 5 7; 5 11 7]", a);
        a.SetDiagonal(a.Memory.Span[3..6]);
        Expect("[3 3 5; 11 5 7; 5 11 11]", a);
        a.SetColumn(1, a.Memory.Span[1..4]);
        Expect("[3 11 5; 11 5 7; 5 3 11]", a);
    }

    [Fact]
    public void Editing_a_factor_leaves_its_factorization_alone()
    {
        var cholesky = Matrix.Parse<double>("[4 2; 2 10]").Cholesky();
        cholesky.R[.., ..] = Matrix.Zeros<double>(2, 2);
        cholesky.R[..1, ..].SetRow(0, [0, 0]);
        cholesky.R.SetRow(1, [0, 0]);
        cholesky.R.SetColumn(0, [0, 0]);
        cholesky.R.SetDiagonal([0, 0]);
        InPlace.Scale<double>(0, cholesky.R);
        Expect("[2 1; 0 3]", cholesky.R);
        Check.Close([1, 1], cholesky.Solve([6, 12]));
    }

    [Fact]
    public void Wrong_shapes_and_indices_are_refused_before_anything_changes()
    {
        Matrix<double> a = A, b = Matrix.Zeros<double>(3, 2);
        (Action Call, string Message)[] cases =
        [
            (() => a[.., ..] = b, "2×3 and 3×2"), (() => Matrix.HorizontalConcat(a, b), "2×3 and 3×2"),
            (() => Matrix.VerticalConcat(a, b), "2×3 and 3×2"), (() => a.Reshape(-2, -3), "2×3 and -2×-3"),
            (() => Matrix.FromBlocks<double>([a, a], [b]), "2×6 and 3×2"), (() => a.Reshape(4, 2), "2×3 and 4×2"),
            (() => a.SetRow(0, [0, 0]), "2×3 and 1×2"), (() => a.SetColumn(0, [0, 0, 0]), "2×3 and 3×1"),
            (() => a.InsertRow(0, [0]), "2×3 and 1×1"), (() => a.InsertColumn(0, [0]), "2×3 and 1×1"),
            (() => a.SetDiagonal([0]), "2×3 and 1×1"), (() => a.SetRow(2, [0, 0, 0]), "outside a 2×3"),
            (() => a.SetColumn(-1, [0, 0]), "outside a 2×3"), (() => a[..3, ..2] = b, "outside a 2×3"),
            (() => a.Submatrix([0, 2], []), "Row 2"), (() => a.Submatrix([0], [-1]), "Column -1"),
            (() => a.RemoveRow(2), "Row 2"), (() => a.InsertColumn(4, [0, 0]), "Column 4"),
            (() => Matrix.BlockDiagonal(a, null), "Block 1 is null"),
            (() => Matrix.Zeros<double>(70_000, 0).Kronecker(Matrix.Zeros<double>(70_000, 0)), "4900000000 rows"),
            (() => Matrix.Zeros<double>(60_000, 1).Kronecker(Matrix.Zeros<double>(1, 60_000)), "3600000000 entries"),
        ];
        foreach (var (call, message) in cases)
            Assert.Contains(message, Assert.ThrowsAny<ArgumentException>(call).Message);
        Check.Same(A, a);
    }

    private static void Expect(string expected, Matrix<double> actual) =>
        Check.Same(Matrix.Parse<double>(expected), actual);
}

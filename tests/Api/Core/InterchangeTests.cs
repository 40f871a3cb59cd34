using System.Numerics.Tensors;

namespace NumLinAlg.Tests;

public class InterchangeTests
{
    public static TheoryData<int, int> Shapes =>
        new() { { 2, 3 }, { 37, 20 }, { 1, 4 }, { 4, 1 }, { 1, 1 }, { 0, 3 }, { 3, 0 } };

    [Theory]
    [MemberData(nameof(Shapes))]
    public void Copies_keep_each_entry_in_its_place(int rows, int columns)
    {
        var a = Slice(rows, columns);
        double[,] array = a.ToArray2D();
        double[][] byRow = a.ToRowArrays(), byColumn = a.ToColumnArrays();
        var tensor = a.ToTensor();

        Assert.Equal((rows, columns), (array.GetLength(0), array.GetLength(1)));
        Assert.Equal((rows, columns), (byRow.Length, byColumn.Length));
        Assert.Equal([rows, columns], tensor.Lengths.ToArray());
        AssertEntries(rows, columns, (i, j) => array[i, j]);
        AssertEntries(rows, columns, (i, j) => byRow[i][j]);
        AssertEntries(rows, columns, (i, j) => byColumn[j][i]);
        AssertEntries(rows, columns, (i, j) => tensor[i, j]);
        foreach (var back in new[] { Matrix.From(tensor), Matrix.From(a.AsTensor()), Matrix.Wrap(a.AsTensor()) })
        {
            Assert.Equal((rows, columns), (back.Rows, back.Columns));
            AssertEntries(rows, columns, (i, j) => back[i, j]);
        }

        AssertEntries(rows, columns, (i, j) => a.AsTensorSpan()[i, j]);
        AssertEntries(rows, columns, (i, j) => Matrix.WrapTransposed(tensor)[j, i]);
        AssertEntries(rows, columns, (i, j) => Matrix.WrapTransposed(array)[j, i]);
    }

    [Fact]
    public void Views_share_memory_and_copies_do_not()
    {
        var a = Slice(3, 2);
        a.AsTensor()[2, 1] = -1;
        a.AsTensorSpan()[1, 0] = -2;
        Matrix.Wrap(a.AsTensor())[0, 1] = -3;
        a.ToTensor()[0, 0] = -4;
        Assert.Equal(new double[,] { { 0, -3 }, { -2, 101 }, { 200, -1 } }, a.ToArray2D());

        var array = new BigInteger[2, 3];
        Matrix.WrapTransposed(array)[2, 1] = 7;
        Assert.Equal(7, array[1, 2]);
    }

    [Fact]
    public void A_slice_of_a_tensor_is_read_from_its_own_start()
    {
        var part = Tensor.Create([.. Enumerable.Range(0, 20).Select(k => (double)k)], [4, 5]).Slice(1..3, 2..5);
        Assert.Equal(new double[,] { { 7, 8, 9 }, { 12, 13, 14 } }, Matrix.From(part).ToArray2D());
        Assert.Equal(new double[,] { { 7, 12 }, { 8, 13 }, { 9, 14 } }, Matrix.WrapTransposed(part).ToArray2D());
        Assert.Equal(new double[,] { { 1 }, { 2 } }, Matrix.Wrap(Tensor.Create<double>([1, 2])).ToArray2D());
    }

    [Fact]
    public unsafe void Wrapped_memory_can_be_pinned()
    {
        using var array = Matrix.WrapTransposed(new double[,] { { 1, 2 }, { 3, 4 } }).Memory[2..].Pin();
        using var tensor = Matrix.WrapTransposed(Tensor.Create<double>([1, 2, 3, 4], [2, 2])).Memory[1..].Pin();
        Assert.Equal((3, 2), (*(double*)array.Pointer, *(double*)tensor.Pointer));
    }

    [Fact]
    public void A_layout_that_cannot_be_shared_is_refused_with_the_way_out()
    {
        var byRows = Tensor.Create(new double[6], [2, 3]);
        Assert.Contains("Matrix.From", Assert.Throws<ArgumentException>(() => Matrix.Wrap(byRows)).Message);
        Assert.Contains(
            "2×2×2",
            Assert.Throws<ArgumentException>(() => Matrix.From(Tensor.Create(new double[8], [2, 2, 2]))).Message);
        Assert.Contains(
            "ToTensor", Assert.Throws<ArgumentException>(() => Matrix.WrapTransposed(byRows).AsTensor()).Message);
    }

    private static Matrix<double> Slice(int rows, int columns) =>
        Matrix.Create(rows + 3, columns + 2, (i, j) => 100.0 * (i - 2) + (j - 1))[2..^1, 1..^1];

    private static void AssertEntries(int rows, int columns, Func<int, int, double> entry)
    {
        for (int k = 0; k < rows * columns; k++) Assert.Equal(100 * (k % rows) + k / rows, entry(k % rows, k / rows));
    }
}

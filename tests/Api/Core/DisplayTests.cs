namespace NumLinAlg.Tests;

public class DisplayTests
{
    [Fact]
    public void Latex_typesets_each_kind_of_entry()
    {
        Assert.Equal(
            "\\begin{bmatrix}\n1 & -2.5 \\\\\n1.5 \\times 10^{-7} & 1 \\times 10^{20}\n\\end{bmatrix}",
            Matrix.Parse<double>("[1 -2.5; 1.5e-7 1e20]").ToLatex());
        Assert.Contains(@"-\frac{10}{3} & 2", Matrix.Parse<Rational>("[-10/3 2]").ToLatex());
        Assert.Contains("1.00-2.00i", Matrix.Parse<Complex>("1-2i").ToLatex("F2"));
        Assert.Contains(@"-{\infty} & \mathrm{NaN}", Matrix.Parse<float>("-inf nan").ToLatex());
        Assert.Equal("\\begin{bmatrix}\n\\end{bmatrix}", Matrix.Zeros<int>(2, 0).ToLatex());
    }

    [Fact]
    public void Text_and_the_debugger_show_little_of_a_huge_matrix()
    {
        var a = Matrix.Create(1000, 700, (i, j) => i + 0.5 * j);
        Assert.InRange(a.ToString().Length, 100, 1500);
        var view = new MatrixDebugView<double>(a);
        Assert.Equal((1000, 700, 50), (view.Rows, view.Columns, view.Corner.Length));
        Assert.Equal(a.Row(3)[..50], view.Corner[3]);
    }
}

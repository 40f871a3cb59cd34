using OxyPlot.Axes;
using OxyPlot.Series;

namespace NumLinAlg;

/// <summary>Draws where a sparse matrix has entries. In a large one, each mark stands for a block of them.</summary>
internal static class PatternPlot
{
    private const int MostMarksAcross = 200, Size = 700;

    public static byte[] Draw<T>(string name, SparseMatrix<T> a) where T : INumberBase<T>
    {
        int height = BlockLength(a.Rows), width = BlockLength(a.Columns);
        bool[,] filled = new bool[MostMarksAcross, MostMarksAcross];
        foreach (var (i, j, _) in a.EnumerateEntries()) filled[i / height, j / width] = true;

        var marks = new RectangleBarSeries { FillColor = Plot.MainColor, StrokeThickness = 0 };
        marks.LabelFormatString = null;
        for (int i = 0; i < MostMarksAcross; i++)
        {
            for (int j = 0; j < MostMarksAcross; j++)
            {
                if (!filled[i, j]) continue;
                int first = j;
                while (j + 1 < MostMarksAcross && filled[i, j + 1]) j++;
                marks.Items.Add(new(Edge(first, width), Edge(i, height), Edge(j + 1, width), Edge(i + 1, height)));
            }
        }

        string blocks = height == 1 && width == 1 ? "" : $"; a mark is a block of {height} × {width} that has some";
        var model = Plot.Titled(name, Display.Count(a.NonZeros, "nonzero") + blocks);
        var rowAxis = Plot.IndexAxis(a.Rows, "Row", AxisPosition.Left);
        (rowAxis.StartPosition, rowAxis.EndPosition) = (1, 0);
        model.Axes.Add(rowAxis);
        model.Axes.Add(Plot.IndexAxis(a.Columns, "Column"));
        model.Series.Add(marks);
        return Plot.ToSvg(model, Size, Size);
    }

    private static int BlockLength(int side) => (Math.Max(side, 1) - 1) / MostMarksAcross + 1;

    private static double Edge(int block, int length) => (double)block * length + 0.5;
}

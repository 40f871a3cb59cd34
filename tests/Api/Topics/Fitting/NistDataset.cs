using System.Globalization;

namespace NumLinAlg.Tests;

/// <summary>One of NIST's Statistical Reference Datasets for linear regression, with its certified figures.</summary>
public sealed class NistDataset
{
    private readonly string[][] _lines;

    public NistDataset(string name)
    {
        _lines = [.. File.ReadLines(SharedFiles.Locate($"data/nist/{name}.dat"))
            .Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries))];
        Data = Matrix.FromRows(
            [.. _lines[60..].Where(line => line.Length > 0).Select(line => Array.ConvertAll(line, Parse))]);
    }

    /// <summary>The response, then the predictors.</summary>
    public Matrix<double> Data { get; }

    public double[] Y => Data.Column(0);

    /// <summary>The predictors, or the rounded powers of the only one.</summary>
    public Matrix<double> Design => Data.Columns > 2
        ? Data[.., 1..]
        : Matrix.Create(Data.Rows, Coefficients.Length - 1, (i, j) => Math.Pow(Data[i, 1], j + 1));

    public double[] Coefficients => Parameters(1);

    public double[] StandardErrors => Parameters(2);

    public double Deviation => Parse(_lines[30..60].First(line => line is ["Standard", "Deviation", _])[2]);

    public double RSquared => Parse(_lines[30..60].First(line => line is ["R-Squared", _])[1]);

    private double[] Parameters(int field) =>
    [
        .. _lines[30..60].Where(line => line is [['B', >= '0' and <= '9', ..], _, _])
            .Select(line => Parse(line[field])),
    ];

    private static double Parse(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}

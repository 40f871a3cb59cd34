using System.Text.Json;

namespace NumLinAlg.Manual;

public static class Everyday
{
    public static void VectorsAndTables()
    {
        // begin-snippet: everyday
        var a = Matrix.Parse<double>("[1 2; 3 4]");
        double[] x = [1, 1], b = [0, 3];
        Console.WriteLine((a * x - b).Norm());                              // prints: 5

        var centred = a.AddToEachRow(-a.ColumnMeans());
        var table = Matrix.HorizontalConcat(centred, a.RowSums().ToColumnMatrix());
        table[..1, ..2] = a[1.., ..].Map(v => v * v);
        Console.WriteLine(JsonSerializer.Serialize(table));                 // prints: [[9,16,3],[1,1,7]]
        // end-snippet
    }

    public static void KalmanFilterStep()
    {
        // begin-snippet: kalman
        var f = Matrix.Parse<double>("[1 1; 0 1]");        // position and velocity, one second on
        var h = Matrix.Parse<double>("[1 0]");             // only the position is measured
        var q = 0.5 * Matrix.Identity<double>(2);          // the noise in the motion
        var r = Matrix.Parse<double>("[1.5]");             // and in the measurement
        var p = Matrix.Identity<double>(2);
        double[] x = [0, 1], z = [3];

        x = f * x;
        p = f * p * f.Transpose() + q;
        var gain = (h * p * h.Transpose() + r).SolveRight(p * h.Transpose());
        x += gain * (z - h * x);
        p -= gain * h * p;

        Console.WriteLine($"{x[0]:F2} {x[1]:F2} ± {Math.Sqrt(p[0, 0]):F2}");    // prints: 2.25 1.50 ± 0.97
        // end-snippet
    }

    public static void PrincipalComponents()
    {
        // begin-snippet: principal-components
        var table = Matrix.Parse<double>("[13 24; 7 16; 9.2 20.6; 10.8 19.4]");     // a row is an observation
        var centred = table.AddToEachRow(-table.ColumnMeans());
        var svd = centred.Svd();
        double[] variances = svd.Values.Map(s => s * s / (table.Rows - 1));
        var scores = centred * svd.V[.., ..1];

        Console.WriteLine($"{variances[0] / variances.Sum():F3}");                  // prints: 0.962
        Console.WriteLine($"{scores.Abs().Max():F1}");                              // prints: 5.0
        // end-snippet
    }

    public static void PowerIteration()
    {
        // begin-snippet: power-iteration
        var a = Matrix.Parse<double>("[2 1 0; 1 2 1; 0 1 2]");
        double[] x = [1, 0, 0];
        while (!(a * x).IsApproximately(x.Dot(a * x) * x, tolerance: 1e-10)) x = (a * x).Normalize();

        Console.WriteLine($"{x.Dot(a * x):F8}");           // prints: 3.41421356
        // end-snippet
    }
}

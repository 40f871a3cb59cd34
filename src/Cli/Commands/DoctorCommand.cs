using System.Text.Json.Nodes;

namespace NumLinAlg;

internal sealed class DoctorCommand(Terminal terminal)
    : ToolCommand("doctor", "Show which backend is in use and why, and check that it works.", terminal)
{
    private const int CheckOrder = 200;

    public override string[] Examples => ["doctor", "doctor --backend mkl", "doctor --backend /usr/lib/liblapack.so.3"];

    protected override bool NeedsBackend => false;

    protected override void Run(Job job)
    {
        Backend backend;
        try
        {
            backend = job.ChooseBackend();
            backend.Use().Dispose();
        }
        catch (BackendUnavailableException error)
        {
            Show(job, null, job.BackendName is null ? Backend.Report() : error.Message, works: false);
            throw new ToolException("The backend that was asked for is not available.");
        }

        using var scope = backend.Use();
        double relativeError = SolveError(job.Token);
        bool works = relativeError < 1e-10;
        string check = $"{(works ? "passed" : "FAILED")}; a solve of order {CheckOrder} has a relative error of " +
            Display.Number(relativeError);
        Show(job, backend.LibraryName, $"{Backend.Report()}\n{"Check:",-17}{check}", works);
        if (!works) throw new ToolException("This backend gives wrong answers; use --backend managed.");
    }

    /// <summary>Small integers make the right-hand side exact, and the heavy diagonal keeps κ near 1.</summary>
    private static double SolveError(CancellationToken token)
    {
        var a = Gallery.RandomInteger<double>(CheckOrder, CheckOrder, -9, 9, seed: 1) +
            1000.0 * Matrix.Identity<double>(CheckOrder);
        var x = Gallery.RandomInteger<double>(CheckOrder, CheckOrder, -9, 9, seed: 2);
        return (a.Lu(cancellationToken: token).Solve(a * x, token) - x).Norm(MatrixNorm.Max, token)
            / x.Norm(MatrixNorm.Max, token);
    }

    private static void Show(Job job, string? library, string text, bool works)
    {
        string[] lines = text.ReplaceLineEndings("\n").Split('\n');
        if (job.WantsJson)
        {
            job.Print(
                new JsonObject { ["backend"] = library, ["works"] = works, ["report"] = string.Join('\n', lines) });
            return;
        }

        var report = new Report();
        foreach (string line in lines) report.Line(line);
        job.Print(report);
    }
}

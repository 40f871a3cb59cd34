using static NumLinAlg.Display;

namespace NumLinAlg;

internal sealed class EigenCommand : ToolCommand
{
    private readonly Argument<string> _file = MatrixArgument();
    private readonly Option<string> _path =
        OutputOptions.PathOption("Write the eigenvalues here; - is standard output.");
    private readonly Option<bool> _vectors = Flags.Switch("--vectors", "Show the eigenvectors too, one to a column.");
    private readonly Option<string> _vectorPath =
        Flags.Text("--output-vectors", "Write the eigenvectors here.", "file");
    private readonly OutputOptions _output;
    private readonly PlotOption _plot;
    private readonly InputOptions _input;

    public EigenCommand(Terminal terminal)
        : base("eigen", "Give the eigenvalues of a square matrix, and its eigenvectors if asked.", terminal)
    {
        Add(_file);
        Add(_path);
        Add(_vectors);
        Add(_vectorPath);
        _output = new OutputOptions(this);
        _plot = new PlotOption(this, "Draw the eigenvalues in the complex plane, or in order if all are real.");
        _input = new InputOptions(this);
    }

    public override string[] Examples =>
    [
        "eigen stiffness.mtx",
        "eigen system.csv --plot poles.svg",
        "eigen stiffness.mtx --output values.csv --output-vectors modes.npy",
    ];

    protected override void Run(Job job)
    {
        _output.ValidateAll(job, job.Get(_path), job.Get(_vectorPath));
        _plot.Validate(job);
        var input = _input.ReadFinite(job, job.Get(_file)!);
        if (input.Real is { } real) Run(job, real);
        else Run(job, input.ToComplex());
    }

    private static bool IsReal(Matrix<Complex> a) => Entries.Count(a, z => z.Imaginary != 0) == 0;

    /// <summary>The eigenvalues by real and then by imaginary part, so that every backend gives one order.</summary>
    private static (Complex[] Values, Matrix<Complex>? Vectors) Decompose<T>(
        Matrix<T> a, bool hermitian, bool withVectors, CancellationToken token) where T : INumberBase<T>
    {
        if (hermitian && !withVectors) return ([.. a.HermitianEigenvalues(cancellationToken: token)], null);
        if (hermitian)
        {
            var symmetric = a.HermitianEigen(cancellationToken: token);
            return ([.. symmetric.Values], symmetric.Vectors.Convert<Complex>());
        }

        var general = withVectors ? a.Eigen(cancellationToken: token) : null;
        var values = general?.Values ?? a.Eigenvalues(cancellationToken: token);
        int[] order = [.. Enumerable.Range(0, values.Length).OrderBy(k => (values[k].Real, values[k].Imaginary))];
        var vectors = general?.Vectors is { } unsorted
            ? Matrix.Create(a.Rows, a.Rows, (i, j) => unsorted[i, order[j]])
            : null;
        return ([.. order.Select(k => values[k])], vectors);
    }

    private void Run<T>(Job job, Matrix<T> a) where T : INumberBase<T>
    {
        if (a.Rows != a.Columns)
        {
            throw new ToolException(
                $"{InputOptions.NameOf(job.Get(_file)!)} is {a.Rows}×{a.Columns}, and only a square matrix has " +
                "eigenvalues. The command svd gives its singular values.");
        }

        bool hermitian = a.IsHermitian(), withVectors = job.Get(_vectors) || job.Has(_vectorPath);
        (!hermitian ? Forecast.Schur : withVectors ? Forecast.Vectors : Forecast.Values).Announce(job, a);
        job.Progress.Begin("Computing the eigenvalues");
        var (values, vectors) = Decompose(a, hermitian, withVectors, job.Token);
        var column = Matrix.Create(values.Length, 1, (i, _) => values[i]);
        Entries.RequireInRange(column, "largest eigenvalue");

        var findings = new Findings(job, _output);
        findings.Describe(TitleOf(job, _file), a);
        Summarize(findings, values, hermitian, symmetric: a is Matrix<Complex> ? "Hermitian" : "symmetric");
        Deliver(findings, "Eigenvalues", column, _path, shown: true);
        if (vectors is not null) Deliver(findings, "Eigenvectors", vectors, _vectorPath, job.Get(_vectors));
        if (job.Get(_vectors)) findings.Json["vectors"] = JsonValues.Rows(vectors!);
        _plot.Write(job, () => EigenvaluePlot.Draw(TitleOf(job, _file), values));
        findings.Print();
    }

    private static void Summarize(Findings findings, Complex[] values, bool hermitian, string symmetric)
    {
        double radius = values.Select(Complex.Abs).DefaultIfEmpty().Max();
        findings.Json["hermitian"] = hermitian;
        findings.Json["spectralRadius"] = JsonValues.Number(radius);
        findings.Json["values"] = JsonValues.Vector(values);
        findings.Report.Field(
            "Structure", hermitian ? $"{symmetric}, so every eigenvalue is real" : $"not {symmetric}");
        if (values is []) return;
        findings.Report.Field("Largest |λ|", Number(radius));
        findings.Report.Field(
            hermitian ? "Range" : "Real parts", $"{Number(values[0].Real)} to {Number(values[^1].Real)}");
        findings.Report.Field("Accuracy", hermitian
            ? $"each within about {Number(values.Length * Figures.Eps * radius)}"
            : "close or repeated eigenvalues may have lost many digits");
    }

    /// <summary>Real results are shown and written as real numbers.</summary>
    private static void Deliver(Findings findings, string heading, Matrix<Complex> a, Option<string> path, bool shown)
    {
        if (IsReal(a)) findings.Deliver(heading, a.Convert<double>(), path, shown);
        else findings.Deliver(heading, a, path, shown);
    }
}

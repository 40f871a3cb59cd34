namespace NumLinAlg;

/// <summary>The names and options by which the command line reaches <see cref="Gallery"/>.</summary>
internal sealed class GalleryCatalog
{
    private readonly Option<bool> _exact = Flags.Switch("--exact", "Write integers and fractions, not doubles.");
    private readonly Option<bool> _complex = Flags.Switch("--complex", "Make a random matrix complex.");
    private readonly Option<int?> _seed = Flags.Number<int>("--seed", "The seed of a random matrix. [default: 1]");

    private readonly Option<double?> _condition =
        Flags.Number<double>("--condition", "The 2-norm condition number. [default: 1000]", least: 1);

    private readonly Option<SingularValueSpread?> _spread = Flags.Choice(
        "--spread", "How the singular values lie for that condition number.",
        ("geometric", SingularValueSpread.Geometric),
        ("one-large", SingularValueSpread.OneLarge), ("one-small", SingularValueSpread.OneSmall));

    private readonly Option<string> _values = new("--values")
    {
        Description = "For singular-values: min(M, N) of them, such as 3,2,1e-8.",
        HelpName = "list",
    };

    private readonly Option<double?> _angle = Flags.Number<double>("--angle", "For kahan, in radians. [default: 1.2]");

    private readonly Option<double?> _perturbation =
        Flags.Number<double>(
            "--perturbation", "For kahan: a little, such as 1e-6, keeps QR from pivoting. [default: 0]");

    private readonly Option<double?> _eigenvalue = Flags.Number<double>("--eigenvalue", "For jordan. [default: 1]");
    private readonly Option<int?> _min = Flags.Number<int>("--min", "For integer: the least entry. [default: -9]");
    private readonly Option<int?> _max = Flags.Number<int>("--max", "For integer: the greatest entry. [default: 9]");

    private readonly Option<int?> _negative =
        Flags.Number<int>("--negative", "For pseudo-orthogonal: the minus signs in Σ. [default: N/2]", least: 0);

    public Option[] Options =>
    [
        _exact, _complex, _seed, _condition, _spread, _values, _angle, _perturbation, _eigenvalue, _min, _max,
        _negative,
    ];

    public GalleryEntry[] Entries =>
    [
        Wilson("wilson", WilsonVariant.Original, "Positive definite 4×4 integers; det 1, κ₂ = 2984"),
        Wilson("wilson-rutishauser", WilsonVariant.Rutishauser, "Rutishauser's relative of it; κ₂ = 35792"),
        Wilson("wilson-moler", WilsonVariant.Moler, "Moler's indefinite relative; κ₂ = 48087"),
        Wilson("wilson-worst", WilsonVariant.WorstSymmetric, "The worst symmetric one of 1 to 10; κ₂ = 76119"),
        Wilson("wilson-worst-definite", WilsonVariant.WorstPositiveDefinite,
            "The worst positive definite one; κ₂ = 35529"),
        Classic("pascal", "Binomial coefficients; positive definite, det 1", Gallery.Pascal<double>,
            Gallery.Pascal<Rational>),
        Classic("hilbert", "1/(i + j − 1); very ill-conditioned", Gallery.Hilbert<double>, Gallery.Hilbert<Rational>),
        Classic("inverse-hilbert", "Its inverse, all integers", Gallery.InverseHilbert<double>,
            Gallery.InverseHilbert<Rational>),
        Classic("hadamard", "Entries ±1 and orthogonal columns", Gallery.Hadamard<double>, Gallery.Hadamard<Rational>),
        Classic("wilkinson", "The largest growth under partial pivoting", Gallery.WilkinsonGrowth<double>,
            Gallery.WilkinsonGrowth<Rational>),
        new("kahan", 1, "Triangular; hides its rank from pivoted QR", [_angle, _perturbation],
            (job, n, _) => Gallery.Kahan<double>(n, job.Get(_angle) ?? 1.2, job.Get(_perturbation) ?? 0)),
        new("jordan", 1, "A Jordan block", [_eigenvalue], (job, n, _) => Gallery.Jordan(n, job.Get(_eigenvalue) ?? 1)),
        new("fourier", 1, "The unitary discrete Fourier transform", [], (_, n, _) => Gallery.Fourier(n)),
        new("integer", 2, "Random integers from --min to --max", [_seed, _min, _max],
            (job, m, n) => Gallery.RandomInteger<double>(m, n, job.Get(_min) ?? -9, job.Get(_max) ?? 9, Seed(job))),
        .. Random<double>().Zip(Random<Complex>(), (real, complex) => real with
        {
            Options = [.. real.Options, _seed, _complex],
            Make = (job, m, n) => (job.Get(_complex) ? complex : real).Make(job, m, n),
        }),
    ];

    private GalleryEntry[] Random<T>() where T : INumberBase<T> =>
    [
        new("normal", 2, "Random standard normal entries", [], (job, m, n) => Gallery.RandomNormal<T>(m, n, Seed(job))),
        new("orthogonal", 1, "Random orthogonal, or unitary with --complex", [],
            (job, n, _) => Gallery.RandomOrthogonal<T>(n, Seed(job), job.Token)),
        new("pseudo-orthogonal", 1, "Random, with QᵀΣQ = Σ and κ₂ = --condition", [_condition, _negative],
            (job, n, _) => PseudoOrthogonal<T>(job, n)),
        new("positive-definite", 1, "Random positive definite, with κ₂ = --condition", [_condition, _spread],
            (job, n, _) => Gallery.RandomPositiveDefinite<T>(n, Condition(job, n), Seed(job), Spread(job), job.Token)),
        new("correlation", 1, "A random correlation matrix", [],
            (job, n, _) => Gallery.RandomCorrelation<T>(n, Seed(job), job.Token)),
        new("condition", 2, "Random, with κ₂ = --condition", [_condition, _spread],
            (job, m, n) =>
                Gallery.WithCondition<T>(m, n, Condition(job, Math.Min(m, n)), Seed(job), Spread(job), job.Token)),
        new("singular-values", 2, "Random, with the singular values --values", [_values],
            (job, m, n) => Gallery.WithSingularValues<T>(m, n, Values(job), Seed(job), job.Token)),
    ];

    private GalleryEntry Wilson(string name, WilsonVariant variant, string description) =>
        Classic(name, description, _ => Gallery.Wilson<double>(variant), _ => Gallery.Wilson<Rational>(variant)) with
        {
            Sides = 0,
        };

    private GalleryEntry Classic(
        string name, string description, Func<int, Matrix<double>> rounded, Func<int, Matrix<Rational>> exact) =>
        new(name, 1, description, [_exact], (job, n, _) => job.Get(_exact) ? exact(n) : rounded(n));

    private Matrix<T> PseudoOrthogonal<T>(Job job, int n) where T : INumberBase<T>
    {
        int q = job.Get(_negative) ?? n / 2;
        if (q > n) throw ToolException.Usage($"--negative is at most the order, {n}, not {q}");
        double condition = Condition(job, 2 * Math.Min(n - q, q));
        return Gallery.RandomPseudoOrthogonal<T>(new Signature(n - q, q), condition, Seed(job), job.Token);
    }

    private int Seed(Job job) => job.Get(_seed) ?? 1;

    private double Condition(Job job, int count) => job.Get(_condition) ?? (count > 1 ? 1000 : 1);

    private SingularValueSpread Spread(Job job) => job.Get(_spread) ?? SingularValueSpread.Geometric;

    private double[] Values(Job job) =>
    [
        .. (job.Get(_values) ?? throw ToolException.Usage("singular-values needs --values")).Split(',').Select(text =>
            double.TryParse(text, NumberStyles.Float, null, out double value)
                ? value
                : throw ToolException.Usage($"--values takes numbers with commas between, not '{text}'")),
    ];
}

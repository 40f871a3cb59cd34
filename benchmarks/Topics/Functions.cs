namespace NumLinAlg.Benchmarks;

/// <summary>Schur forms, matrix functions and matrix equations on the default backend, against SciPy.</summary>
internal sealed class Functions : ITopic
{
    private const string Setup = "from scipy.linalg import *";

    public IEnumerable<Comparison> Comparisons() =>
    [
        Of("Exponential", 500, Target.AtMost(0.9), "expm(a)", static x => x.A.Exponential()),
        Of("Schur", 500, Target.AtMost(0.9), "schur(a)", static x => x.A.Schur()),
        Of("Generalized eigenvectors", 500, Target.AtMost(0.7), "eig(a, b)", static x => x.A.GeneralizedEigen(x.B)),
        Of("Logarithm", 500, Target.AtMost(0.5), "logm(shifted)", static x => x.Shifted.Logarithm()),
        Of("Square root", 500, Target.None, "sqrtm(shifted)", static x => x.Shifted.SquareRoot()),
        Of(
            "Sylvester", 500, Target.AtMost(0.5), "solve_sylvester(a, b, shifted)",
            static x => MatrixEquation.Sylvester(x.A, x.B, x.Shifted)),
        Of(
            "Riccati", 200, Target.AtMost(0.5), "solve_continuous_are(a, inputs, q, r)",
            static x => MatrixEquation.Riccati(x.A, x.Inputs, x.Q, x.R)),
        Of(
            "Discrete Riccati", 200, Target.AtMost(0.5), "solve_discrete_are(contracted, inputs, q, r)",
            static x => MatrixEquation.DiscreteRiccati(x.Contracted, x.Inputs, x.Q, x.R)),
        Memory("Schur", copies: 7, static x => x.A.Schur()),
        Memory("Exponential", copies: 9, static x => x.A.Exponential()),
        Memory("Logarithm", copies: 28, static x => x.Shifted.Logarithm()),
        Memory("Sylvester", copies: 25, static x => MatrixEquation.Sylvester(x.A, x.B, x.Shifted)),
    ];

    /// <summary>Resident memory, which also counts the temporaries that the collector has yet to free.</summary>
    private static Comparison Memory(string name, int copies, Action<Operands> ours) =>
        new("Memory", $"{name}, n = 1000", Target.Megabytes(copies * sizeof(double)), row =>
        {
            // A small problem first, so that compiling and loading code is not counted.
            ours(new(150));
            var x = new Operands(1000);
            _ = x.Shifted;
            row.Ours(() => ours(x));
        });

    private static Comparison Of(string name, int n, Target target, string python, Action<Operands> ours) =>
        new("Functions", $"{name}, n = {n}", target, row =>
        {
            var x = new Operands(n);
            row.Ours(() => ours(x));
            row.Python(
                "SciPy", Setup, python, ("a", x.A), ("b", x.B), ("shifted", x.Shifted), ("contracted", x.Contracted),
                ("inputs", x.Inputs), ("q", x.Q), ("r", x.R));
        });

    /// <summary>Matrices with standard normal entries, and what each problem needs made of them.</summary>
    private sealed class Operands(int n)
    {
        public Matrix<double> A { get; } = new RandomSource(1).NormalMatrix<double>(n, n);

        public Matrix<double> B { get; } = new RandomSource(2).NormalMatrix<double>(n, n);

        /// <summary>Its eigenvalues fill a disc in the right half-plane, so it has a real logarithm.</summary>
        public Matrix<double> Shifted => field ??= A + 1.2 * Math.Sqrt(n) * Q;

        /// <summary>Its eigenvalues reach a little beyond the unit circle.</summary>
        public Matrix<double> Contracted => field ??= A * (1.1 / Math.Sqrt(n));

        public Matrix<double> Inputs => field ??= B[.., ..(n / 4)].Clone();

        public Matrix<double> Q { get; } = Matrix.Identity<double>(n);

        public Matrix<double> R { get; } = Matrix.Identity<double>(n / 4);
    }
}

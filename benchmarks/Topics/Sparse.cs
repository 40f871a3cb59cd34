using MathNet.Numerics.LinearAlgebra.Double.Solvers;
using MathNet.Numerics.LinearAlgebra.Solvers;
using CSparseCholesky = CSparse.Double.Factorization.SparseCholesky;
using CSparseLu = CSparse.Double.Factorization.SparseLU;
using MathNetSparse = MathNet.Numerics.LinearAlgebra.Double.SparseMatrix;
using MathNetVector = MathNet.Numerics.LinearAlgebra.Double.DenseVector;

namespace NumLinAlg.Benchmarks;

/// <summary>
/// Sparse factorizations, each with its ordering and one solve, and the product with a vector. We and the baseline
/// also print the entries in our factors. Math.NET has no sparse factorization, so it enters with an iteration.
/// </summary>
internal sealed class Sparse : ITopic
{
    private const string Group = "Sparse";
    private const string Assemble =
        "a = scipy.sparse.csc_array((values, indices, starts), shape=(len(b), len(b)))\n";

    // The application matrices are not part of the repository; without them, their rows are left out.
    private static readonly string Collection =
        Path.GetFullPath(Artifacts.Locate("..", "..", "shared", "data", "sparse"));

    public IEnumerable<Comparison> Comparisons() =>
    [
        Cholesky("Cholesky and solve, 500² grid", () => Grid(500, 2)),
        Cholesky("Cholesky and solve, 40³ grid", () => Grid(40, 3)),
        Lu("LU and solve, convection on 300²", () => Grid(300, 2, drift: 0.3), iterationConverges: true),
        .. from path in Directory.Exists(Collection) ? Directory.GetFiles(Collection, "*.mtx.gz").Order().ToArray() : []
           select Lu($"LU and solve, {Path.GetFileName(path)}", () => MatrixFile.ReadSparse<double>(path)),
        new(Group, "Product with a vector, 100³ grid", Target.AtMost(1), Product),
        new(Group, "Conjugate gradients, 40³ grid", Target.None, ConjugateGradients),
    ];

    private static Comparison Cholesky(string name, Func<SparseMatrix<double>> make) =>
        new(Group, name, Target.AtMost(1.5), row =>
        {
            var a = make();
            double[] b = Inputs.Vector<double>(a.Rows, seed: 2);
            Console.Error.WriteLine($"{name}: our factor has {a.Cholesky().FactorNonZeros} entries.");
            row.Ours(() => a.Cholesky().Solve(b));
            Python(
                row, "CHOLMOD", a, b, "from sksparse.cholmod import cho_factor\nprint('CHOLMOD:', cho_factor(a).nnz)",
                "cho_factor(a).solve(b)");
            var theirs = ToCSparse(a);
            row.Peer("CSparse.NET", () =>
                CSparseCholesky.Create(
                    theirs, CSparse.ColumnOrdering.MinimumDegreeAtPlusA).Solve(b, new double[a.Rows]));
            EnterMathNetIteration(row, a, b);
        })
        {
            Rounds = 3,
        };

    private static Comparison Lu(string name, Func<SparseMatrix<double>> make, bool iterationConverges = false) =>
        new(Group, name, Target.AtMost(1), row =>
        {
            var a = make();
            double[] b = Inputs.Vector<double>(a.Rows, seed: 2);
            Console.Error.WriteLine($"{name}: our factors have {a.Lu().FactorNonZeros} entries.");
            row.Ours(() => a.Lu().Solve(b));
            Python(
                row, "SuperLU", a, b,
                "from scipy.sparse.linalg import splu\nf = splu(a)\nprint('SuperLU:', f.L.nnz + f.U.nnz)",
                "splu(a).solve(b)");
            row.Peer("our Solve", () => a.Solve(b));
            var theirs = ToCSparse(a);
            row.Peer("CSparse.NET", () =>
                CSparseLu.Create(theirs, CSparse.ColumnOrdering.MinimumDegreeAtA, 1).Solve(b, new double[a.Rows]));
            if (iterationConverges) EnterMathNetIteration(row, a, b);
        })
        {
            Rounds = 3,
        };

    private static void Product(Row row)
    {
        var a = Grid(100, 3);
        double[] x = Inputs.Vector<double>(a.Rows, seed: 2);
        row.Ours(() => _ = a * x);
        Python(row, "SciPy CSC", a, x, "", "a @ b");
        Python(row, "SciPy CSR", a, x, "a = a.tocsr()", "a @ b");
        var (cSparse, mathNet, vector) = (ToCSparse(a), ToMathNet(a), new MathNetVector(x));
        row.Peer("CSparse.NET", () => cSparse.Multiply(x, new double[a.Rows]));
        row.Peer("Math.NET", () => mathNet.Multiply(vector));
    }

    private static void ConjugateGradients(Row row)
    {
        var a = Grid(40, 3);
        double[] b = Inputs.Vector<double>(a.Rows, seed: 2);
        row.Ours(() => a.ConjugateGradient(b));
        row.Peer("with IC(0)", () => a.ConjugateGradient(b, preconditioner: a.IncompleteCholesky()));
        Python(row, "SciPy", a, b, "from scipy.sparse.linalg import cg\na = a.tocsr()", "cg(a, b, rtol=1e-10)");
    }

    private static void Python(
        Row row, string name, SparseMatrix<double> a, double[] b, string setup, string statement) =>
        row.Python(
            name, Assemble + setup, statement,
            ("values", a.Values.ToArray()), ("indices", a.RowIndices.ToArray()),
            ("starts", a.ColumnStarts.ToArray()), ("b", b));

    private static void EnterMathNetIteration(Row row, SparseMatrix<double> a, double[] b)
    {
        var theirs = ToMathNet(a);
        row.Peer("Math.NET BiCGStab", () => theirs.SolveIterative(
            new MathNetVector(b), new BiCgStab(), new MILU0Preconditioner(),
            new IterationCountStopCriterion<double>(5000), new ResidualStopCriterion<double>(1e-10)));
    }

    private static CSparse.Double.SparseMatrix ToCSparse(SparseMatrix<double> a) =>
        new(a.Rows, a.Columns, a.Values.ToArray(), a.RowIndices.ToArray(), a.ColumnStarts.ToArray());

    private static MathNetSparse ToMathNet(SparseMatrix<double> a) =>
        MathNetSparse.OfIndexed(a.Rows, a.Columns, a.EnumerateEntries());

    /// <summary>
    /// Central differences for −Δu plus a drift along every axis, on a grid with zero boundary values.
    /// </summary>
    private static SparseMatrix<double> Grid(int side, int dimensions, double drift = 0)
    {
        int n = (int)Math.Pow(side, dimensions);
        var sum = 2.0 * dimensions * SparseMatrix.Identity<double>(n);
        for (int step = 1; step < n; step *= side)
        {
            double[] links = [.. Enumerable.Range(0, n - step).Select(v => v / step % side == side - 1 ? 0.0 : 1)];
            var above = SparseMatrix.FromDiagonals(n, n, [step], links).DropZeros();
            sum += ((drift - 1) * above) - ((drift + 1) * above.Transpose());
        }

        return sum;
    }
}

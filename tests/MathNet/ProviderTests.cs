using MathNet.Numerics.LinearAlgebra.Factorization;

namespace NumLinAlg.Tests;

public sealed class DoubleProviderTests : ProviderTests<double>;

public sealed class SingleProviderTests : ProviderTests<float>;

public sealed class ComplexProviderTests : ProviderTests<Complex>;

public sealed class Complex32ProviderTests : ProviderTests<Complex32>;

/// <summary>Every method of the provider, beside Math.NET's managed one on the same arguments.</summary>
public abstract class ProviderTests<T> : SideBySide<T> where T : struct
{
    private static readonly int[] s_orders = [0, 1, 2, 3, 4, 8, 9, 50];

    private static readonly (int, int)[] s_shapes =
        [(0, 0), (3, 0), (1, 1), (4, 4), (6, 1), (1, 6), (9, 4), (4, 9), (33, 33), (50, 21), (21, 50)];

    private static IEnumerable<(T[] A, int N)> Squares => s_orders.SelectMany(n => Kinds(n, n).Select(a => (a, n)));

    [Fact]
    public void Work_on_arrays()
    {
        foreach (int n in new[] { 0, 1, 37 })
        {
            foreach (T[] x in Kinds(n, 1))
            {
                T[] y = Random(n, 1, seed: 5), z = new T[n];
                foreach (T alpha in new[] { Entry(0), Entry(1), Entry(new(1.5, -2)) })
                {
                    Agree((p, v) => p.AddVectorToScaledVector(v[1], alpha, v[0], v[2]), x, y, z);
                    Agree((p, v) => p.AddVectorToScaledVector(v[1], alpha, v[0], v[0]), x, y);
                    Agree((p, v) => p.AddVectorToScaledVector(v[1], alpha, v[0], v[1]), x, y);
                    Agree((p, v) => p.ScaleArray(alpha, v[0], v[1]), x, z);
                }

                Agree((p, v) => p.ConjugateArray(v[0], v[1]), x, z);
                Agree((p, v) => v[2][0] = p.DotProduct(v[0], v[1]), x, y, new T[1]);
                foreach (T[] result in new[] { z, new T[n + 1], null })
                {
                    Agree((p, v) => p.AddArrays(v[0], v[1], v[2]), x, y, result);
                    Agree((p, v) => p.SubtractArrays(v[0], v[1], v[2]), x, y, result);
                    Agree((p, v) => p.PointWiseMultiplyArrays(v[0], v[1], v[2]), x, y, result);
                    Agree((p, v) => p.PointWiseDivideArrays(v[1], v[0], v[2]), x, y, result);
                    Agree((p, v) => p.PointWisePowerArrays(v[0], v[1], v[2]), x, y, result);
                }
            }
        }
    }

    [Fact]
    public void Norms_and_products()
    {
        foreach (var (m, n) in s_shapes)
        {
            foreach (T[] a in Kinds(m, n))
            {
                foreach (var norm in Enum.GetValues<Norm>().Append((Norm)0))
                    Agree((p, v) => v[1][0] = Entry(p.MatrixNorm(norm, m, n, v[0])), a, new T[1]);
                foreach (int k in new[] { 1, 5 })
                    Agree((p, v) => p.MatrixMultiply(v[0], m, n, v[1], n, k, v[2]), a, Random(n, k), Random(m, k));
            }

            foreach (var left in Enum.GetValues<Transpose>())
            {
                foreach (var right in Enum.GetValues<Transpose>())
                {
                    var (rowsA, columnsA) = left == Transpose.DontTranspose ? (m, n) : (n, m);
                    var (rowsB, columnsB) = right == Transpose.DontTranspose ? (n, 5) : (5, n);
                    foreach (var (alpha, beta) in new (Complex, Complex)[] { (1, 0), (0, 2), (new(2, 1), new(-1, 3)) })
                    {
                        Agree(
                            (p, v) => p.MatrixMultiplyWithUpdate(
                                left, right, Entry(alpha), v[0], rowsA, columnsA, v[1], rowsB, columnsB, Entry(beta),
                                v[2]),
                            Random(m, n), Random(n, 5, seed: 2), Random(m, 5, seed: 3));
                    }
                }
            }
        }
    }

    [Fact]
    public void Lu_with_its_pivots_solves_and_inverses()
    {
        foreach (var (a, n) in Squares)
        {
            double condition = Condition(a, n, n);
            Agree(Math.Min(condition, n + 1), (p, v) => v[1] = [.. Factor(p, v[0]).Select(row => Entry(row))], a, []);
            Agree(condition, (p, v) => p.LUInverse(v[0], n), a);
            Agree(condition, (p, v) => p.LUInverseFactored(v[0], n, Factor(p, v[0])), a);
            Agree(condition, (p, v) => p.LUSolve(1, v[0], n, v[1]), a, Random(n, 1));
            Agree(condition, (p, v) => p.LUSolveFactored(3, v[0], n, Factor(p, v[0]), v[1]), a, Random(n, 3));
            Agree((p, v) => p.LUSolve(n, v[0], n, v[1]), Write(2 * Matrix.Identity<Complex>(n)), a);

            int[] Factor(ILinearAlgebraProvider<T> provider, T[] matrix)
            {
                var pivots = new int[n];
                provider.LUFactor(matrix, n, pivots);
                return pivots;
            }
        }
    }

    [Fact]
    public void Cholesky_of_definite_semidefinite_and_other_matrices()
    {
        foreach (var (general, n) in Squares)
        {
            var g = Read(general, n, n);
            var gram = g.ConjugateTranspose() * g;
            var definite = gram + Matrix.Identity<Complex>(n);
            foreach (T[] a in new[] { general, Write(gram), Write(definite), Write(definite.LowerTriangle()) })
            {
                double condition = Condition(a.SequenceEqual(Write(gram)) ? a : Write(definite), n, n);
                Agree(Math.Sqrt(condition), (p, v) => p.CholeskyFactor(v[0], n), a);
                Agree(condition, (p, v) => p.CholeskySolve(v[0], n, v[1], 3), a, Random(n, 3));
            }
        }
    }

    [Fact]
    public void Qr_in_both_sizes_and_its_solves()
    {
        foreach (var (m, n) in s_shapes)
        {
            foreach (T[] a in Kinds(m, n))
            {
                int k = Math.Min(m, n);
                double condition = Condition(a, m, n), factorCondition = Math.Min(condition, m + 1);
                Agree(
                    factorCondition,
                    (p, v) =>
                    {
                        p.QRFactor(v[0], m, n, v[1], new T[k]);
                        (v[1], v[0]) = WithoutPhases(v[1], v[0], m, m, n);
                    },
                    a, new T[m * m]);
                Agree(
                    factorCondition,
                    (p, v) =>
                    {
                        p.ThinQRFactor(v[0], m, n, v[1], new T[k]);
                        (v[0], v[1]) = WithoutPhases(v[0], v[1], m, n, n);
                    },
                    a, new T[n * n]);
                foreach (var method in Enum.GetValues<QRMethod>())
                    Agree(condition, (p, v) => p.QRSolve(a, m, n, Random(m, 2), 2, v[0], method), new T[2 * n]);
                Agree(
                    condition,
                    (p, v) =>
                    {
                        T[] q = new T[m * m], r = [.. a];
                        p.QRFactor(r, m, n, q, new T[k]);
                        p.QRSolveFactored(q, r, m, n, null, v[0], 2, v[1], QRMethod.Full);
                    },
                    Random(m, 2), new T[2 * n]);
            }
        }
    }

    // Math.NET's SVD never returns on some matrices that are not finite, so those cannot be compared.
    [Fact]
    public void Svd_with_full_factors_and_its_solves()
    {
        foreach (var (m, n) in s_shapes)
        {
            int k = Math.Min(m, n);
            foreach (T[] a in Kinds(m, n).Where(IsFinite))
            {
                Agree(
                    (p, v) => p.SingularValueDecomposition(false, [.. a], m, n, v[0], new T[m * m], new T[n * n]),
                    new T[k]);
                if (k == 0) continue;
                T[] s = new T[k], u = new T[m * m], vt = new T[n * n];
                Ours.SingularValueDecomposition(true, [.. a], m, n, s, u, vt);
                Assert.True(Read(u, m, m).IsUnitary(Tolerance) && Read(vt, n, n).IsUnitary(Tolerance));
                var product = Read(u, m, m)[.., ..k].ScaleColumns(Read(s, k, 1).Column(0)) * Read(vt, n, n)[..k, ..];
                Assert.True(product.IsApproximately(Read(a, m, n), Tolerance));
            }

            foreach (T[] a in new[] { Random(m, n), new T[m * n] })
                Agree(Condition(a, m, n), (p, v) => p.SvdSolve(a, m, n, Random(m, 2, seed: 3), 2, v[0]), new T[2 * n]);
        }
    }

    // Math.NET may never return on a complex matrix that is not finite, or is unsymmetric and zero.
    [Fact]
    public void Eigenvalues_come_in_the_same_order()
    {
        foreach (var (general, n) in Squares.Where(square => IsReal && square.N <= 4 || IsFinite(square.A)))
        {
            var g = Read(general, n, n);
            T[] hermitian = Write(g + g.ConjugateTranspose());
            foreach (T[] a in new[] { hermitian, general })
                Agree((p, v) => v[2] = Values(p, true, v[0], new T[n * n], v[1]), a, new T[n * n], []);
            if (!IsFinite(general) || n == 0) continue;
            if (n < 10)
                Agree((p, v) => v[2] = Values(p, false, Random(n, n), v[0], v[1]), new T[n * n], new T[n * n], []);

            T[] vectors = new T[n * n], diagonal = new T[n * n];
            Values(Ours, true, hermitian, vectors, diagonal);
            var basis = Read(vectors, n, n);
            Assert.True(basis.IsUnitary(Tolerance));
            Assert.True((Read(hermitian, n, n) * basis).IsApproximately(basis * Read(diagonal, n, n), Tolerance));

            T[] Values(ILinearAlgebraProvider<T> provider, bool symmetric, T[] a, T[] v, T[] d)
            {
                var values = new Complex[n];
                provider.EigenDecomp(symmetric, n, a, v, values, d);
                return [.. values.SelectMany(z => new[] { Entry(z.Real), Entry(z.Imaginary) })];
            }
        }
    }

    [Fact]
    public void Tiny_real_matrices_get_the_same_bits()
    {
        foreach (var (a, n) in Squares.Where(square => IsReal && square.N <= 8))
        {
            var g = Read(a, n, n);
            Agree(condition: 0, (p, v) => p.LUInverse(v[0], n), a);
            Agree(condition: 0, (p, v) => p.LUSolve(2, v[0], n, v[1]), a, Random(n, 2));
            Agree(condition: 0, (p, v) => p.CholeskyFactor(v[0], n), Write(g.Transpose() * g));
        }
    }

    [Fact]
    public void Wrong_arguments_get_the_same_exceptions()
    {
        T[] a = Random(3, 3), identity = Write(Matrix.Identity<Complex>(3));
        foreach (T[] bad in new[] { null, new T[5] })
        {
            Refuse((p, v) => p.MatrixMultiply(v[0], 3, 3, v[1], 3, 3, v[2]), a, bad, a);
            Refuse((p, v) => p.LUFactor(v[0], 3, new int[3]), bad);
            Refuse((p, v) => p.LUInverse(v[0], 3), bad);
            Refuse((p, v) => p.LUSolve(1, v[0], 3, v[1]), a, bad);
            Refuse((p, v) => p.CholeskySolve(v[0], 3, v[1], 1), identity, bad);
            Refuse((p, v) => p.CholeskySolveFactored(v[0], 3, v[1], 1), identity, bad);
            Refuse((p, v) => p.QRFactor(v[0], 3, 3, v[1], new T[3]), a, bad);
            Refuse((p, v) => p.SvdSolve(v[0], 3, 3, v[1], 3, v[2]), a, a, bad);
            Refuse((p, v) => p.EigenDecomp(true, 3, v[0], v[1], new Complex[3], v[2]), identity, a, bad);
        }

        Refuse((p, v) => p.MatrixMultiply(v[0], 3, 3, v[1], 1, 3, v[2]), a, new T[3], a);
        Refuse((p, v) => p.LUSolve(3, v[0], 3, v[0]), a);
        Refuse((p, v) => p.LUSolveFactored(1, v[0], 3, [7, 1, 2], v[1]), a, new T[3]);
        Refuse((p, v) => p.QRFactor(v[0], 3, 3, v[1], new T[1]), a, a);
    }

    /// <summary>
    /// Real factors as they are. For complex ones, whose phases are free, R with a positive diagonal and the matching
    /// columns of Q; the rest of Q must complete a unitary matrix.
    /// </summary>
    private static (T[] Q, T[] R) WithoutPhases(T[] q, T[] r, int rows, int inner, int columns)
    {
        if (IsReal || !IsFinite(q)) return (q, r);
        Matrix<Complex> orthogonal = Read(q, rows, inner), triangle = Read(r, inner, columns);
        Assert.True(orthogonal.HasOrthonormalColumns(Tolerance));
        int k = Math.Min(inner, columns);
        Complex[] phases = triangle.Diagonal().Map(z => z == 0 ? 1 : z / z.Magnitude);
        triangle[..k, ..] = triangle[..k, ..].ScaleRows(phases.Conjugate());
        return (Write(orthogonal[.., ..k].ScaleColumns(phases)), Write(triangle));
    }
}

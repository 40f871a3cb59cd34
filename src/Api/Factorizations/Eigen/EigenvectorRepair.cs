namespace NumLinAlg;

/// <summary>
/// Finds again, by inverse iteration, the eigenvectors that the QR algorithm got wrong for good eigenvalues. Values and
/// vectors are changed in place. For a real matrix a conjugate pair is adjacent, the positive imaginary part first.
/// </summary>
/// <param name="a">The matrix, of moderate size.</param>
/// <param name="values">Its eigenvalues.</param>
/// <param name="vectors">Its eigenvectors.</param>
internal sealed class EigenvectorRepair<T>(Matrix<T> a, Complex[] values, Matrix<Complex> vectors)
    where T : INumberBase<T>
{
    /// <summary>Unit vectors whose smallest singular value is above this are independent enough.</summary>
    private const double LeastIndependence = 0.05;

    private readonly double _norm = Norms.Frobenius<T>(a);

    /// <summary>The residual that the QR algorithm promises for a unit vector.</summary>
    private double Bound => 4 * a.Rows * Scalar.Eps<T>() * _norm;

    private Matrix<Complex> ComplexMatrix => field ??= a.Convert<Complex>();

    private InverseIteration Iteration => field ??= new(ComplexMatrix);

    /// <summary>
    /// Replaces each unit vector that has a large residual. Returns false if that does not help, which shows that the
    /// eigenvalue itself is at fault.
    /// </summary>
    public bool TryLowerResiduals()
    {
        double[] residuals = Residuals(vectors, values);
        for (int j = 0; j < values.Length; j++)
        {
            if (residuals[j] <= Bound || IsSecondOfPair(values[j])) continue;
            var vector = vectors[.., j..(j + 1)];
            if (!double.IsFinite(residuals[j])) vector.AsSpan().Fill(Complex.One);
            Iteration.Improve(values[j], vector.AsSpan().Column(0));
            if (!(Residuals(vector, [values[j]])[0] <= Bound)) return false;
            CopyToConjugate(j);
        }

        return true;
    }

    /// <summary>
    /// Gives independent vectors to a repeated eigenvalue that has them. Back substitution divides rounding noise by
    /// the gap between its copies, which is smaller noise still, and so can return one vector many times.
    /// </summary>
    public void SeparateRepeated()
    {
        double radius = Math.Min(16 * Bound, Math.Sqrt(Scalar.Eps<T>()) * _norm / 8);
        foreach (var cluster in Clusters(radius))
        {
            Complex first = values[cluster[0]];
            Complex mean = first + cluster.Aggregate(Complex.Zero, (sum, j) => sum + values[j] - first) / cluster.Count;
            bool isReal = !Scalar.IsComplex<T>() && cluster.Any(j => 2 * Math.Abs(values[j].Imaginary) <= radius);
            if (isReal) mean = mean.Real;
            if (IsSecondOfPair(mean) || !HasDependentVectorsOfOneValue(cluster, mean)) continue;

            // A shift well outside the scatter of the copies magnifies the whole eigenspace evenly.
            double offset = Math.Max(8 * cluster.Max(j => (values[j] - mean).Magnitude), 8 * Scalar.Eps<T>() * _norm);
            if (Iteration.Subspace(mean + offset, cluster.Count) is not { } basis) continue;
            if (!(Residuals(basis, [.. cluster.Select(_ => mean)]).Max() <= 2 * Bound)) continue;
            foreach (var (k, j) in cluster.Index())
            {
                values[j] = mean;
                basis.AsReadOnlySpan().Column(k).CopyTo(vectors.AsSpan().Column(j));
                CopyToConjugate(j);
            }
        }
    }

    /// <summary>Finds every vector, when the eigenvalues came from the transpose.</summary>
    public void FindThroughTranspose()
    {
        new InverseIteration(ComplexMatrix.Transpose()).VectorsOfTranspose(values).AsReadOnlySpan().CopyTo(vectors);
        for (int j = 0; j < values.Length; j++)
        {
            if (!IsSecondOfPair(values[j])) CopyToConjugate(j);
        }
    }

    private static bool IsSecondOfPair(Complex value) => !Scalar.IsComplex<T>() && value.Imaginary < 0;

    /// <summary>The sets of two or more eigenvalues that steps no longer than the radius connect.</summary>
    private List<List<int>> Clusters(double radius)
    {
        List<List<int>> clusters = [];
        List<int> members = [];
        var taken = new bool[values.Length];
        for (int start = 0; start < values.Length; start++)
        {
            if (taken[start]) continue;
            members.Clear();
            members.Add(start);
            for (int next = 0; next < members.Count; next++)
            {
                for (int j = start + 1; j < values.Length; j++)
                {
                    if (taken[j] || Scalar.MaxPart(values[j] - values[members[next]]) > radius) continue;
                    taken[j] = true;
                    members.Add(j);
                }
            }

            if (members.Count > 1) clusters.Add([.. members]);
        }

        return clusters;
    }

    /// <summary>
    /// Whether the vectors are nearly dependent, and each would serve for the mean as well. That is judged against
    /// |A|·|x|, as the small entries of a graded matrix tell apart eigenvalues that are close beside its norm.
    /// </summary>
    private bool HasDependentVectorsOfOneValue(List<int> cluster, Complex mean)
    {
        var units = Matrix.FromColumns([.. cluster.Select(vectors.Column)]);
        for (int k = 0; k < cluster.Count; k++) SingularVectors.Normalize(units.AsSpan().Column(k));
        if (!double.IsFinite(Norms.MaxPart<Complex>(units))) return true;
        if (units.SingularValues()[^1] > LeastIndependence) return false;
        var terms = ComplexMatrix.Abs() * units.Abs();
        for (int k = 0; k < cluster.Count; k++)
        {
            for (int i = 0; i < a.Rows; i++)
            {
                double noise = 256 * a.Rows * Scalar.Eps<T>() * terms[i, k];
                if (noise > 0 && Scalar.Abs((values[cluster[k]] - mean) * units[i, k]) > noise) return false;
            }
        }

        return true;
    }

    /// <summary>‖A·xⱼ − λⱼ·xⱼ‖₂ for each column.</summary>
    private double[] Residuals(Matrix<Complex> x, Complex[] eigenvalues)
    {
        var residuals = (ComplexMatrix * x).AsSpan();
        var lengths = new double[x.Columns];
        for (int j = 0; j < x.Columns; j++)
        {
            Vectors.AddScaled(-eigenvalues[j], x.AsReadOnlySpan().Column(j), residuals.Column(j));
            lengths[j] = Vectors.Norm2<Complex>(residuals.Column(j));
        }

        return lengths;
    }

    private void CopyToConjugate(int j)
    {
        if (Scalar.IsComplex<T>() || values[j].Imaginary == 0) return;
        values[j + 1] = Complex.Conjugate(values[j]);
        vectors.AsReadOnlySpan().Column(j).CopyTo(vectors.AsSpan().Column(j + 1));
        Blocks.Conjugate<Complex>(vectors[.., (j + 1)..(j + 2)]);
    }
}

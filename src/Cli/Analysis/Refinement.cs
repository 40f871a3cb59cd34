namespace NumLinAlg;

internal static class Refinement
{
    /// <summary>The refined solution, or null where Solve would refuse: 1/κ is below eps even after scaling.</summary>
    public static RefinedMatrixSolution<T>? Try<T>(Matrix<T> a, Matrix<T> b, CancellationToken token)
        where T : INumberBase<T>
    {
        try
        {
            return a.SolveRefined(b, token) is { ReciprocalCondition: >= Figures.Eps } refined ? refined : null;
        }
        catch (SingularMatrixException)
        {
            return null;
        }
    }
}
